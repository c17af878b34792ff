package org.nelsonsim.internal.study;

import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.ExportSettings;

/** A protocol as the samples and codes of a converter. */
public final class Waveform implements StudyResult {
    private static final int MOST_SAMPLES = 10_000_000;

    private final Protocol protocol;
    private final ExportSettings settings;
    private final int samples;
    private final double largestCode;

    /** Refuses a protocol that has kicks, or would clip. */
    public Waveform(Protocol protocol, ExportSettings settings) {
        this.protocol = protocol;
        this.settings = settings;
        if (!protocol.drive().kicks().isEmpty()) {
            throw new InputException(
                    "export",
                    "the protocol needs delta kicks, which no waveform can play. Take one without, such as an optimum with mu > 0 or with limits on the stiffness.");
        }
        double intervals = Math.ceil(protocol.duration() * settings.rate() * (1 - Knots.ROUND_OFF));
        if (intervals >= MOST_SAMPLES) {
            throw new InputException(
                    "export.rate",
                    "the waveform is past the limit of " + Digits.count(MOST_SAMPLES) + " samples. Lower the rate.");
        }
        samples = (int) intervals + 1;
        largestCode = Math.scalb(1.0, (int) settings.bits() - 1) - 1;
        double peak = Math.max(
                IntStream.range(0, samples)
                        .mapToDouble(sample -> Math.abs(volts(sample)))
                        .max()
                        .orElseThrow(),
                protocol.transition().initial().stiffness() / Math.abs(settings.perVolt()));
        if (peak > settings.fullScale() * (1 + 1e-12)) {
            throw new InputException(
                    "export.per_volt",
                    "the waveform would clip: it needs " + Digits.brief(peak, 4) + " V, and the full scale is "
                            + Digits.brief(settings.fullScale()) + " V. Raise the size of per_volt to "
                            + Digits.brief(Digits.round(
                                    Math.abs(settings.perVolt()) * peak / settings.fullScale(), 3, RoundingMode.UP))
                            + ", or limit the stiffness.");
        }
    }

    /** The last sample is the final trap, which the converter then holds. */
    public int samples() {
        return samples;
    }

    public double time(int sample) {
        return sample / settings.rate();
    }

    public double volts(int sample) {
        double time = Math.min(protocol.duration(), time(sample) + Knots.ROUND_OFF * protocol.duration());
        int piece = sample == samples - 1
                ? protocol.knots().hold()
                : protocol.knots().pieceAfter(time);
        return protocol.stiffness()
                        .on(piece, Math.max(protocol.knots().start(piece), Math.min(time(sample), protocol.duration())))
                / settings.perVolt();
    }

    public long code(int sample) {
        return quantised(volts(sample));
    }

    /** The voltage that the sample's code really gives. */
    public double playedVolts(int sample) {
        return (double) code(sample) * settings.fullScale() / largestCode;
    }

    double playedStiffness(int sample) {
        return playedVolts(sample) * settings.perVolt();
    }

    /** The time constant of the filter; 0 if there is none. */
    double lag() {
        return settings.bandwidth().isPresent()
                ? 1 / (2 * Math.PI * settings.bandwidth().getAsDouble())
                : 0;
    }

    /** The stiffness of the code that is nearest to a trap. */
    double nearestStiffness(Trap trap) {
        return (double) quantised(trap.stiffness() / settings.perVolt())
                * settings.fullScale()
                / largestCode
                * settings.perVolt();
    }

    private long quantised(double volts) {
        return (long) Math.rint(volts / settings.fullScale() * largestCode);
    }
}
