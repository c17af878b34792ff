package org.nelsonsim.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.scenario.ExportSettings;

/**
 * A converter with a channel for the stiffness, and perhaps one for the position. Both have the same rate, bits, full
 * scale and filter.
 */
public record Converter(ExportSettings settings, OptionalDouble positionPerVolt) {
    /** After this many of its time constants the filter has settled to 2e-9. */
    static final double SETTLING = 20;

    private static final int MOST_SAMPLES = 10_000_000;

    /** Knots after a step of the filter's input, in time constants, so that any route resolves the exponential. */
    private static final double[] RELAXATION = {0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 9, 14, SETTLING};

    /** What a sample puts out. */
    public enum Output {
        /** The voltage of its nearest code. */
        QUANTISED,
        /** Its own voltage, so that the played drive is smooth in the command. */
        EXACT
    }

    /** That of an axis, if it has an {@code [export]}. */
    public static Optional<Converter> of(AxisScenario axis) {
        return axis.settings().export().map(settings -> new Converter(settings, axis.positionPerVolt()));
    }

    /** The number of samples, of which the last is the final trap. */
    public int samples(Drive command) {
        double intervals = Math.ceil(command.duration() * settings.rate() * (1 - Knots.ROUND_OFF));
        if (intervals >= MOST_SAMPLES) {
            throw new InputException(
                    "export.rate",
                    "the waveform is past the limit of " + Digits.count(MOST_SAMPLES) + " samples. Lower the rate.");
        }
        return (int) intervals + 1;
    }

    public double time(int sample) {
        return sample / settings.rate();
    }

    /** The command at a sample. A jump that is later by round-off alone counts as made. */
    TrapSetting sampled(Drive command, int sample) {
        Knots knots = command.knots();
        double time = Math.min(knots.duration(), time(sample) + Knots.ROUND_OFF * knots.duration());
        int piece = sample == samples(command) - 1 ? knots.hold() : knots.pieceAfter(time);
        return command.on(piece, Math.max(knots.start(piece), Math.min(time(sample), knots.duration())));
    }

    long code(double volts) {
        return (long) Math.rint(volts / settings.fullScale() * largestCode());
    }

    /** The voltage of the nearest code. */
    double quantised(double volts) {
        return (double) code(volts) * settings.fullScale() / largestCode();
    }

    private double largestCode() {
        return Math.scalb(1.0, (int) settings.bits() - 1) - 1;
    }

    /** The setting that the nearest codes give. */
    TrapSetting quantised(TrapSetting setting) {
        TrapSetting nearest =
                setting.withStiffness(quantised(setting.stiffness() / settings.perVolt()) * settings.perVolt());
        return positionPerVolt.isEmpty()
                ? nearest
                : nearest.withPosition(
                        quantised(setting.position() / positionPerVolt.getAsDouble()) * positionPerVolt.getAsDouble());
    }

    /** The time constant of the filter; 0 if there is none. */
    public double lag() {
        return settings.bandwidth().isPresent()
                ? 1 / (2 * Math.PI * settings.bandwidth().getAsDouble())
                : 0;
    }

    /** About the number of pieces of the played drive. */
    public double pieces(Drive command) {
        return (double) samples(command)
                        * (double) (1
                                + Arrays.stream(RELAXATION)
                                        .filter(this::isWithinSample)
                                        .count())
                + command.knots().hold();
    }

    private boolean isWithinSample(double lags) {
        return lag() > 0 && lags * lag() < time(1);
    }

    /**
     * What the trap does under a command that has no kicks: each channel is sampled, held and filtered, and never
     * clipped. Whatever has no channel follows the command. The drive ends when the filter has settled after the last
     * sample, and its knots depend on the command's knots alone.
     */
    public Drive played(Drive command, Output output) {
        int samples = samples(command);
        UnaryOperator<TrapSetting> rounding = output == Output.QUANTISED ? this::quantised : setting -> setting;
        double[] times = new double[samples];
        double[] stiffnesses = new double[samples];
        double[] positions = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            TrapSetting level = rounding.apply(sampled(command, sample));
            times[sample] = time(sample);
            stiffnesses[sample] = level.stiffness();
            positions[sample] = level.position();
        }
        TrapSetting rest = rounding.apply(command.initial());
        double[] stiffnessGaps = gaps(rest.stiffness(), stiffnesses);
        double[] positionGaps = gaps(rest.position(), positions);
        Knots knots = knots(command, times);
        double lag = lag();
        Drive.Shape shape = (piece, time) -> {
            boolean held = piece == knots.hold();
            double middle = held ? Double.MAX_VALUE : (knots.start(piece) + knots.end(piece)) / 2;
            int sample = Sorted.floor(times, middle);
            int own = command.knots().pieceAfter(middle);
            double fading = held || lag == 0 ? 0 : StrictMath.exp(Math.min(0, times[sample] - time) / lag);
            TrapSetting setting = command.on(
                            own,
                            Math.max(
                                    command.knots().start(own),
                                    Math.min(
                                            time,
                                            Math.min(
                                                    command.duration(),
                                                    command.knots().end(own)))))
                    .withStiffness(stiffnesses[sample] + fading * stiffnessGaps[sample]);
            return positionPerVolt.isEmpty()
                    ? setting
                    : setting.withPosition(positions[sample] + fading * positionGaps[sample]);
        };
        return new Drive(knots, command.initial(), shape, List.of());
    }

    /** How far the filter's output is from each level, as that level begins. */
    private double[] gaps(double rest, double[] levels) {
        double kept = lag() == 0 ? 0 : StrictMath.exp(-time(1) / lag());
        double[] gaps = new double[levels.length];
        gaps[0] = rest - levels[0];
        for (int sample = 1; sample < levels.length; sample++) {
            gaps[sample] = levels[sample - 1] - levels[sample] + kept * gaps[sample - 1];
        }
        return gaps;
    }

    private Knots knots(Drive command, double[] times) {
        Doubles hints = new Doubles();
        for (double lags : RELAXATION) {
            for (int sample = isWithinSample(lags) ? 0 : times.length - 1; sample < times.length; sample++) {
                hints.add(times[sample] + lags * lag());
            }
        }
        return Knots.of(
                        times[times.length - 1] + SETTLING * lag(),
                        Sorted.union(times, command.knots().breaks()))
                .refinedAt(Sorted.union(hints.toArray(), command.knots().times()));
    }
}
