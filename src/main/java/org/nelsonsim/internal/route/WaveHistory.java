package org.nelsonsim.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.grid.WavePlan;
import org.nelsonsim.internal.grid.WaveTrial;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;

/** What the wave route has recorded. */
public final class WaveHistory implements Stored {
    private static final int MOST_FRAMES = 400;
    private static final int FRAME_POINTS = 201;

    private final Protocol protocol;
    private final Timeline timeline;
    private final Interval frameSpan;
    private final WaveReader reader;
    private final Wave goal;
    private final List<Observables> observables = new ArrayList<>();
    private final double[] fidelities;
    private final List<Density> snapshots = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();
    private double excitation;

    /** |ψ|² at one time, on even points over a stretch, for pictures. */
    public record Frame(double time, Interval span, double[] density) {
        /** Linear between the points. */
        public double at(double position) {
            double place = (position - span.low()) / span.length() * (density.length - 1);
            int cell = (int) Math.floor(place);
            return cell < 0 || cell + 1 >= density.length
                    ? 0
                    : density[cell] + (place - cell) * (density[cell + 1] - density[cell]);
        }
    }

    WaveHistory(Protocol protocol, Timeline timeline, WavePlan plan, WaveReader reader) {
        this.protocol = protocol;
        this.reader = reader;
        this.timeline = timeline;
        goal = plan.target();
        Interval reach = IntStream.range(0, timeline.size())
                .mapToObj(plan::reach)
                .reduce(Interval::hull)
                .orElseThrow();
        frameSpan = new Interval(reach.middle(), reach.middle()).widened(reader.picturedShare() * reach.length() / 2);
        fidelities = new double[timeline.size()];
    }

    /** Takes the next record. */
    void record(Wave wave) {
        int record = observables.size();
        double time = timeline.times()[record];
        Trap target = protocol.transition().target();
        Observables now = wave.observe(protocol.stiffness().after(time), time);
        observables.add(now);
        fidelities[record] = record < timeline.end() ? Double.NaN : wave.fidelity(goal);
        if (record == timeline.end()) {
            excitation = reader.excitation(
                    wave, now.energy(), goal.observe(target.stiffness(), time).energy(), target);
        }
        if (Arrays.binarySearch(timeline.snapshots(), record) >= 0) {
            // With 24 points in a standard deviation, the cumulative distribution is good to 1e-7.
            snapshots.add(wave.density(reader.scale(now) / 24));
        }
        if (record % (1 + timeline.size() / MOST_FRAMES) == 0
                || record == timeline.end()
                || record == timeline.size() - 1) {
            Density density = wave.density(Double.POSITIVE_INFINITY);
            double[] values = Sorted.even(frameSpan.low(), frameSpan.high(), FRAME_POINTS - 1);
            Arrays.setAll(values, i -> density.at(values[i]));
            frames.add(new Frame(time, frameSpan, values));
        }
    }

    boolean isComplete() {
        return observables.size() == timeline.size();
    }

    /** The time of the next record; infinite after the last. */
    double due() {
        return isComplete() ? Double.POSITIVE_INFINITY : timeline.times()[observables.size()];
    }

    @Override
    public void exchange(Archive archive) {
        archive.list(observables, Observables.BLANK, seen -> seen.exchanged(archive));
        archive.fill(fidelities);
        archive.list(snapshots, Density.BLANK, density -> density.exchanged(archive));
        archive.list(
                frames,
                new Frame(0, frameSpan, new double[0]),
                frame -> new Frame(archive.number(frame.time()), frameSpan, archive.numbers(frame.density())));
        excitation = archive.number(excitation);
    }

    public double[] series(ToDoubleFunction<Observables> quantity) {
        return observables.stream().mapToDouble(quantity).toArray();
    }

    public Map<Series, double[]> series() {
        return Map.of(
                Series.MEAN,
                series(Observables::mean),
                Series.VARIANCE,
                series(Observables::variance),
                Series.CHIRP,
                series(Observables::chirp),
                Series.ENERGY,
                series(Observables::energy),
                Series.FIDELITY,
                fidelities,
                Series.EXCITATION,
                timeline.sample(time -> time == protocol.duration() ? excitation : Double.NaN));
    }

    /** Its records, to compare with another pass. */
    public WaveTrial trial() {
        return new WaveTrial(observables, fidelities);
    }

    /** |ψ|² at the start, at the end and after the hold, as far as those are different times. */
    public List<Density> snapshots() {
        return Collections.unmodifiableList(snapshots);
    }

    public List<Frame> frames() {
        return Collections.unmodifiableList(frames);
    }
}
