package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.ObserverList;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.StatisticList;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.recording.KeptPaths;
import org.nelsonsim.internal.state.Archive;

/**
 * The observables of one part. Each has a slot for each recorded time, and a passage has two more: the times of the paths
 * that passed, and whether a path may still pass.
 */
final class PathStatistics implements Statistic<PathStatistics> {
    private static final int BINS = 80;

    /** {@link SkippedFeature} needs these, even if the user keeps no path. */
    private static final int LEAST_KEPT = 2;

    /** One for each thread: new arrays at each record would push the block out of the cache. */
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private final PathModel model;
    private final SubEnsemble part;
    private final double[] times;

    /** If not, only the first and the last time have samples. */
    private final boolean recordsAll;

    /** For each slot: a sample for each observable; for pairs, those of the coarser paths and of the gaps; and the state. */
    private final SampleMoments[][] samples;

    private final Bins[] histograms;
    private final List<KeptPaths> kept;
    private final StatisticList keeping;
    private Divergence divergence = Divergence.NONE;

    /** The sum over the paths of the time for which their block moved. */
    private double movingTime;

    PathStatistics(PathModel model, SubEnsemble part, double[] times, boolean recordsAll) {
        this.recordsAll = recordsAll;
        this.model = model;
        this.part = part;
        this.times = times;
        samples = new SampleMoments[times.length + 2][width()];
        Arrays.stream(samples).forEach(row -> Arrays.fill(row, SampleMoments.EMPTY));
        histograms = new Bins[part.to() > part.from() ? times.length : 0];
        Arrays.setAll(histograms, record -> new Bins(part.from(), part.to(), BINS));
        // The viewer takes up to a block of paths, within 1e6 values, and needs to know which of them still run.
        int shown = Math.min(PathKernel.BLOCK, 1_000_000 / times.length / (model.states + 1));
        int count = Math.max(model.problem.settings().paths(), shown);
        kept = IntStream.range(0, part.paired() || !recordsAll ? 0 : model.states + 1)
                .mapToObj(k -> new KeptPaths(k, Math.max(LEAST_KEPT, count), times.length))
                .toList();
        keeping = new StatisticList(List.copyOf(kept));
    }

    private int width() {
        return part.paired() ? 3 * model.places.length + 1 : model.places.length;
    }

    SubEnsemble part() {
        return part;
    }

    boolean has(int slot) {
        return recordsAll || slot == 0 || slot >= times.length - 1;
    }

    private int slotOf(int record) {
        return recordsAll ? record : record * (times.length - 1);
    }

    int timeSlot() {
        return times.length;
    }

    long paths() {
        return samples[0][0].count();
    }

    /** Of the paths; for pairs, of the finer ones. */
    SampleMoments sample(int observable, int slot) {
        return samples[slot][observable];
    }

    SampleMoments coarser(int observable, int slot) {
        return samples[slot][model.places.length + observable];
    }

    /** Of the finer paths less the coarser. For a passage's time it has still to be divided by the share that passed. */
    SampleMoments gap(int observable, int slot) {
        return samples[slot][2 * model.places.length + observable];
    }

    /** Of the first state of the finer paths of pairs. */
    SampleMoments firstState(int record) {
        return samples[record][width() - 1];
    }

    /** The share of the paths that have neither passed nor stopped at the end. */
    double unfinished(int observable) {
        return sample(observable, timeSlot() + 1).mean();
    }

    Divergence divergence() {
        return divergence;
    }

    /** The share of the steps that the blocks took before they halted. */
    double activity() {
        return movingTime / (double) paths() / model.problem.duration();
    }

    Optional<Bins[]> histograms() {
        return histograms.length == 0 ? Optional.empty() : Optional.of(histograms);
    }

    List<double[][]> keptPaths() {
        return IntStream.range(0, kept.get(0).paths().size())
                .mapToObj(path ->
                        kept.stream().map(state -> state.paths().get(path)).toArray(double[][]::new))
                .toList();
    }

    @Override
    public BlockObserver observer(Block block) {
        return new ObserverList(List.of(new Observer(block), keeping.observer(block)));
    }

    private void add(int slot, SampleMoments[] later) {
        Arrays.setAll(samples[slot], i -> samples[slot][i].plus(later[i]));
    }

    @Override
    public void merge(PathStatistics later) {
        IntStream.range(0, samples.length).forEach(slot -> add(slot, later.samples[slot]));
        IntStream.range(0, histograms.length).forEach(record -> histograms[record].add(later.histograms[record]));
        keeping.merge(later.keeping);
        divergence = divergence.or(later.divergence);
        movingTime += later.movingTime;
    }

    @Override
    public void exchange(Archive archive) {
        for (SampleMoments[] row : samples) {
            Arrays.setAll(row, i -> row[i].exchanged(archive));
        }
        Arrays.stream(histograms).forEach(histogram -> histogram.exchange(archive));
        keeping.exchange(archive);
        divergence = new Divergence(archive.number(divergence.time()), archive.count(divergence.index()));
        movingTime = archive.number(movingTime);
    }

    private static final class Scratch {
        private final long[] places = new long[PathKernel.BLOCK];
        private final double[][][] values = new double[2][0][];

        /** Arrays for the finer paths (0) or the coarser ones (1). */
        double[][] values(int copy, int arrays) {
            if (values[copy].length != arrays) {
                values[copy] = new double[arrays][PathKernel.BLOCK];
            }
            return values[copy];
        }
    }

    private final class Observer implements BlockObserver {
        private final State fine;
        private final State coarse;
        private final List<SampleMoments[]> pending = new ArrayList<>();
        private int lastRecord;
        private Divergence found = Divergence.NONE;

        Observer(Block block) {
            fine = block.state().slice(0, model.components);
            coarse = part.paired() ? block.state().slice(model.components, model.components) : fine;
        }

        @Override
        public void atRecord(int record, PathKernel kernel) {
            int count = model.places.length;
            SampleMoments[] row = new SampleMoments[width()];
            int paths = fine.paths();
            Scratch scratch = SCRATCH.get();
            double[][] values = observe(fine, times[slotOf(record)], scratch.values(0, model.valueCount));
            for (int i = 0; i < count; i++) {
                row[i] = SampleMoments.of(values[i], paths);
            }
            if (part.paired()) {
                double[][] coarser = observe(coarse, times[slotOf(record)], scratch.values(1, model.valueCount));
                for (int i = 0; i < count; i++) {
                    row[count + i] = SampleMoments.of(coarser[i], paths);
                    row[2 * count + i] = gap(values[i], coarser[i], paths);
                }
                row[3 * count] = SampleMoments.of(fine.component(0), paths);
            }
            pending.add(row);
            lastRecord = record;
            if (histograms.length > 0) {
                double[] positions = model.stops ? runningPositions() : fine.component(0);
                ArrayKernel.current()
                        .places(
                                positions,
                                paths,
                                part.from(),
                                BINS / (part.to() - part.from()),
                                BINS + 1,
                                scratch.places);
                // Counts add up in any order, so they need not wait for the flush.
                synchronized (histograms[record]) {
                    histograms[record].addPlaces(scratch.places, paths);
                }
            }
        }

        /** A path that has stopped lies beyond every bin. */
        private double[] runningPositions() {
            double[] running = model.running(fine);
            double[] positions = fine.sample(0);
            Arrays.setAll(positions, i -> running[i] > 0 ? positions[i] : Double.POSITIVE_INFINITY);
            return positions;
        }

        /** The values of each observable, in arrays that may be longer than the paths, and must not be changed. */
        private double[][] observe(State state, double time, double[][] formulas) {
            double seen = Math.min(time, model.haltTime(state));
            model.lostState(state).ifPresent(k -> found = found.or(new Divergence(seen, k)));
            model.values.evaluate(time, state.values(), state.paths(), formulas);
            double[][] values = new double[model.places.length][];
            for (int i = 0; i < values.length; i++) {
                int place = model.places[i];
                values[i] = switch (model.problem.observables().get(i).kind()) {
                    case VALUE -> formulas[place];
                    case INTEGRAL -> state.component(place);
                    case PASSAGE -> passed(state.sample(place));
                };
                if (!PathModel.isFinite(values[i], state.paths())) {
                    found = found.or(new Divergence(time, model.states + i));
                }
            }
            return values;
        }

        private static double[] passed(double[] times) {
            for (int i = 0; i < times.length; i++) {
                times[i] = times[i] == PathModel.NEVER ? 0 : Double.isNaN(times[i]) ? Double.NaN : 1;
            }
            return times;
        }

        private static SampleMoments gap(double[] finer, double[] coarser, int paths) {
            double[] gaps = new double[paths];
            for (int i = 0; i < paths; i++) {
                gaps[i] = finer[i] - coarser[i];
            }
            return SampleMoments.of(gaps);
        }

        @Override
        public void flush() {
            int first = lastRecord + 1 - pending.size();
            for (int i = 0; i < pending.size(); i++) {
                add(slotOf(first + i), pending.get(i));
            }
            pending.clear();
        }

        @Override
        public void finish() {
            for (int i = 0; i < model.places.length; i++) {
                if (model.problem.observables().get(i).kind() == Observable.Kind.PASSAGE) {
                    addTimes(i);
                }
            }
            divergence = divergence.or(found);
            movingTime += fine.paths() * Math.min(model.problem.duration(), model.haltTime(fine));
        }

        private void addTimes(int observable) {
            double[] passages = fine.sample(model.places[observable]);
            SampleMoments passed = SampleMoments.of(
                    Arrays.stream(passages).filter(Double::isFinite).toArray());
            double[] unfinished = new double[passages.length];
            Arrays.setAll(unfinished, i -> passages[i] == PathModel.NEVER ? model.running(fine)[i] : 0);
            SampleMoments[] row = samples[timeSlot()];
            row[observable] = row[observable].plus(passed);
            SampleMoments[] last = samples[timeSlot() + 1];
            last[observable] = last[observable].plus(SampleMoments.of(unfinished));
            if (part.paired()) {
                // To first order, a path moves the mean time by its distance from it, if it has passed.
                DoubleUnaryOperator effect = time -> time == PathModel.NEVER ? 0 : time - passed.mean();
                double[] coarser = coarse.sample(model.places[observable]);
                int place = 2 * model.places.length + observable;
                row[place] = row[place].plus(gap(
                        Arrays.stream(passages).map(effect).toArray(),
                        Arrays.stream(coarser).map(effect).toArray(),
                        passages.length));
            }
        }

        @Override
        public void exchange(Archive archive) {
            found = new Divergence(archive.number(found.time()), archive.count(found.index()));
        }
    }
}
