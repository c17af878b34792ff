package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.path.Clipping;
import org.nelsonsim.internal.path.LambdaEquation;
import org.nelsonsim.internal.recording.PathQuantity;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/**
 * All that can be found out about a run of lambdas, for telling its checkpoint from another's. It is only ever saved.
 *
 * @param firstBlock the statistics of the run's first paths, which have called every lambda where paths usually go
 */
record Fingerprint(PathProcess process, List<Observer<?>> observers, Stored firstBlock) implements Stored {
    private static final int PROBES = 256;

    @Override
    public void exchange(Archive archive) {
        Simulation run = process.simulation;
        archive.text(List.of(run.method, run.halfStep, run.brownianPath, run.sde.isStratonovich, run.stops.size())
                .toString());
        LongStream.of(run.steps, run.intervals, run.paths, run.seed).forEach(archive::whole);
        archive.number(run.duration);
        archive.numbers(run.mean);
        archive.numbers(run.deviation);
        for (Optional<StateVariable.Walls> walls : run.sde.walls) {
            archive.text(walls.map(found -> found.kind().name()).orElse(""));
            walls.ifPresent(found -> archive.numbers(new double[] {found.min(), found.max()}));
        }
        observers.forEach(observer -> archive.text(observer.description));
        firstBlock.exchange(archive);
        Clipping walls = new Clipping(run.sde.walls, kind -> true);
        SplittableRandom random = new SplittableRandom(0);
        for (int probe = 0; probe < PROBES; probe++) {
            // From a thousandth to a million away from the start, for what only rare paths meet.
            double[][] point = new double[process.equation.components()][1];
            for (int k = 0; k < point.length; k++) {
                point[k][0] = (k < run.mean.length ? run.mean[k] : 0)
                        + Math.scalb(2 * random.nextDouble() - 1, probe % 32 - 10);
            }
            probe(run.duration * random.nextDouble(), new State(walls.of(point, 1), 1), archive);
        }
    }

    private void probe(double time, State point, Archive archive) {
        LambdaEquation equation = process.equation;
        double[][] drift = new double[equation.components()][1];
        double[][] noise = new double[equation.noiseEntries().size()][1];
        attempt(archive, () -> {
            equation.drift(time, point, drift);
            equation.noise(time, point, noise);
            return Arrays.deepHashCode(new double[][][] {drift, noise});
        });
        Stream.concat(
                        observers.stream().flatMap(observer -> observer.quantity.stream()),
                        process.simulation.stops.stream().<PathQuantity>map(stop -> stop::at))
                .forEach(quantity -> attempt(
                        archive,
                        () -> Double.doubleToLongBits(quantity.at(time, point.position(0, new double[drift.length])))));
    }

    /** A lambda may refuse a point that no path reaches. */
    private static void attempt(Archive archive, LongSupplier value) {
        try {
            archive.whole(value.getAsLong());
        } catch (RuntimeException undefined) {
            archive.text("undefined");
        }
    }
}
