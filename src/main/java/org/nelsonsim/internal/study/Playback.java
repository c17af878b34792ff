package org.nelsonsim.internal.study;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.scenario.RecordSettings;

/**
 * What a waveform does to the particle: sampled, quantised, held from sample to sample, and low-pass filtered.
 *
 * @param miss the largest from the last sample to the end of the hold
 * @param moment the one that makes a bead's miss
 * @param uncertainty its numerical error; 0 where that is far too small to matter
 * @param missAtRest of a particle at rest under the codes for the initial trap, from the state that the protocol assumes
 * @param missOfLastCode the same for the final trap
 * @param throughHold false with heating, where the hold does not count
 */
public record Playback(
        int samples,
        ArrivalMeasure measure,
        double miss,
        ArrivalMeasure.Moment moment,
        double uncertainty,
        double worstTime,
        double missAtRest,
        ArrivalMeasure.Moment momentAtRest,
        double missOfLastCode,
        boolean throughHold)
        implements StudyResult {
    private static final double MOST_SECONDS = 300;
    private static final double MOST_PIECES = 2e7;

    /** A route takes at least a step in each piece, and about this many through the scenario's own drive. */
    private static final double USUAL_STEPS = 2000;

    /** With heating, the end is when the filter is within 1% of the last sample. */
    private static final double LAGS_WITH_HEATING = 5;

    /** Why a waveform was not played. */
    public record Omitted(String reason) implements StudyResult {}

    /** In a harmonic trap whose centre rests. */
    public static Playback ofHarmonic(Waveform waveform, Transition transition, Dynamics dynamics, double hold) {
        return new HarmonicPlayback(waveform, transition, dynamics).through(hold);
    }

    /** On any system: a {@link Playback}, or else {@link Omitted}. */
    public static StudyResult of(
            Waveform waveform,
            TrapSystem system,
            DriveResponse response,
            ArrivalMeasure measure,
            RecordSettings record) {
        Converter converter = waveform.converter();
        double pieces = converter.pieces(system.drive());
        if (pieces > MOST_PIECES
                || response.cost()
                                * pieces
                                / Math.max(USUAL_STEPS, system.drive().knots().hold())
                        > MOST_SECONDS) {
            return new Omitted("The waveform is not played: its " + Digits.count(waveform.samples())
                    + " samples would take too long on this system. Lower export.rate to test it.");
        }
        Drive played = converter.played(system.drive(), Converter.Output.QUANTISED);
        double[] times = judgedTimes(waveform, system, record);
        try {
            List<DriveResponse.Reached> states = response.follow(played, times);
            double[] misses = misses(states);
            double uncertainty = 0;
            double first = Arrays.stream(misses).max().orElseThrow();
            if (Math.abs(first - measure.allowedMiss()) < 0.2 * measure.allowedMiss() + 1e-5) {
                states = response.finer().follow(played, times);
                misses = misses(states);
                uncertainty = Math.abs(Arrays.stream(misses).max().orElseThrow() - first) / 3;
            }
            int worst = 0;
            for (int i = 1; i < misses.length; i++) {
                worst = misses[i] > misses[worst] ? i : worst;
            }
            double variance =
                    response.follow(system.drive(), new double[] {0}).get(0).variance();
            TrapSetting initial = system.drive().initial();
            double atRest = restingMiss(system, converter, initial, variance);
            return new Playback(
                    waveform.samples(),
                    measure,
                    misses[worst],
                    moment(states.get(worst).residual()),
                    uncertainty,
                    times[worst],
                    atRest,
                    restingMoment(converter, initial, atRest),
                    restingMiss(system, converter, system.last(), variance),
                    !isHeated(system));
        } catch (InputException beyondTheRoute) {
            return new Omitted("The waveform could not be played: " + beyondTheRoute.getMessage());
        }
    }

    /** A bead's residual is the relative error of its variance, and that of its mean in widths. */
    private static ArrivalMeasure.Moment moment(double[] residual) {
        return residual.length == 2 && Math.abs(residual[1]) > Math.abs(residual[0])
                ? ArrivalMeasure.Moment.MEAN
                : ArrivalMeasure.Moment.VARIANCE;
    }

    /** It is the mean that misses where the stiffness's code does not explain the miss. */
    private static ArrivalMeasure.Moment restingMoment(Converter converter, TrapSetting setting, double miss) {
        double ratio = setting.stiffness() > 0 ? converter.quantised(setting).stiffness() / setting.stiffness() : 1;
        return ratio > 0 && miss > Math.abs(1 / ratio - 1)
                ? ArrivalMeasure.Moment.MEAN
                : ArrivalMeasure.Moment.VARIANCE;
    }

    private static boolean isHeated(TrapSystem system) {
        return system.body() instanceof Body.Quantum quantum && quantum.bath().heating() > 0;
    }

    private static double[] misses(List<DriveResponse.Reached> states) {
        return states.stream()
                .mapToDouble(reached -> Double.isNaN(reached.miss()) ? 1 : reached.miss())
                .toArray();
    }

    /** Closely over the first period after the filter has settled, lest the hold's own times all meet one phase. */
    private static double[] judgedTimes(Waveform waveform, TrapSystem system, RecordSettings record) {
        double end = waveform.time(waveform.samples() - 1);
        if (isHeated(system)) {
            return Sorted.union(new double[] {end, end + LAGS_WITH_HEATING * waveform.lag()});
        }
        double settled = end + Converter.SETTLING * waveform.lag();
        double period = 2 * Math.PI / system.body().rate(system.last().stiffness());
        return Sorted.union(
                Sorted.even(end, settled, 40),
                Sorted.even(settled, settled + Math.min(record.hold(), period), 96),
                Sorted.even(settled, settled + record.hold(), (int) Math.max(1, record.holdPoints())));
    }

    /**
     * From the overlap of two Gaussians in the trap's harmonic part, which is exact for a harmonic trap's ground state
     * and for its classical particles.
     */
    private static double restingMiss(TrapSystem system, Converter converter, TrapSetting setting, double variance) {
        TrapSetting nearest = converter.quantised(setting);
        boolean confines = setting.stiffness() > 0;
        double ratio = confines ? nearest.stiffness() / setting.stiffness() : 1;
        if (ratio <= 0) {
            return 1;
        }
        double shift = confines
                ? system.potential().minimum(nearest) - system.potential().minimum(setting)
                : nearest.position() - setting.position();
        double widths = Math.abs(shift) / Math.sqrt(variance);
        if (system.body() instanceof Body.Bead) {
            return Math.max(Math.abs(1 / ratio - 1), widths);
        }
        // A level has nodes, which make it more sensitive than a Gaussian of its width.
        int level = system.start() instanceof RestingState.Level state ? state.number() : 0;
        double widening = system.body() instanceof Body.Quantum ? 1 / Math.sqrt(ratio) : 1 / ratio;
        double displacement = (2 * level + 1) * widths;
        return 1
                - StrictMath.pow(2 * Math.sqrt(widening) / (1 + widening), level * level + level + 1)
                        * StrictMath.exp(-displacement * displacement / (2 * (1 + widening)));
    }

    /** The miss in words, with when it is taken. */
    public String describe() {
        return measure.describe(miss, moment) + (throughHold ? " at its worst in the hold" : " at the end");
    }

    @Override
    public List<Fact> facts(Units units) {
        return List.of(new Fact("waveform", Digits.count(samples) + " samples; as played, " + describe()));
    }
}
