package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.ExportSettings;

/** A protocol as a converter plays it: sampled, quantised, held from sample to sample, and low-pass filtered. */
public final class Waveform {
    private static final int MOST_SAMPLES = 10_000_000;

    /** After this many of its time constants the filter has settled to 2e-9. */
    private static final double SETTLING = 20;

    private final Protocol protocol;
    private final ExportSettings settings;
    private final int samples;
    private final double largestCode;
    private final double miss;

    /** @throws InputException if the protocol has kicks, or would clip */
    Waveform(Protocol protocol, Departure departure, ExportSettings settings) {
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
        miss = play(new Response(protocol.transition(), departure));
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

    /** The fidelity lost once the output has settled; for a classical system, the relative error of the variance. */
    public double miss() {
        return miss;
    }

    private long quantised(double volts) {
        return (long) Math.rint(volts / settings.fullScale() * largestCode);
    }

    private double play(Response response) {
        double lag = settings.bandwidth().isPresent()
                ? 1 / (2 * Math.PI * settings.bandwidth().getAsDouble())
                : 0;
        double output = (double) quantised(protocol.transition().initial().stiffness() / settings.perVolt())
                * settings.fullScale()
                / largestCode
                * settings.perVolt();
        for (int sample = 0; sample < samples; sample++) {
            double level = playedVolts(sample) * settings.perVolt();
            // A classical particle would relax to its target in any long wait, so it is judged when the last sample
            // starts.
            double length = sample < samples - 1
                    ? 1 / settings.rate()
                    : protocol.particle().quantum() ? SETTLING * lag : 0;
            double settling = Math.min(length, SETTLING * lag);
            output = relax(response, output, level, settling, lag);
            if (length > settling) {
                output = relax(response, level, level, length - settling, length);
            }
        }
        return response.miss();
    }

    /** Drives the particle while the filter's output relaxes towards a level, and returns the last output. */
    private double relax(Response response, double from, double level, double length, double lag) {
        double frequency = 2 * Math.PI * protocol.particle().frequency(Math.max(Math.abs(from), Math.abs(level)));
        double count = length == 0
                ? 0
                : Math.min(1e7, Math.ceil(length * Math.max(50 * frequency, from == level ? 1 / length : 4 / lag)));
        double fading = StrictMath.exp(-length / count / lag / 2);
        double gap = from - level;
        for (int step = 0; step < count; step++, gap *= fading * fading) {
            response.step(length / count, level + gap, level + gap * fading, level + gap * fading * fading);
        }
        return level + gap;
    }
}
