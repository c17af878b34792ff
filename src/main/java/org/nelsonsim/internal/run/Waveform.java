package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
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
    private final Departure departure;
    private double miss;
    private double worstTime;

    /** @throws InputException if the protocol has kicks, or would clip */
    Waveform(Protocol protocol, Departure departure, ExportSettings settings, double hold) {
        this.departure = departure;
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
        play(new Response(protocol.transition(), departure), hold);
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

    /**
     * The most fidelity that is lost from the last sample to the end of the hold; for a classical system, the largest
     * relative error of the variance.
     */
    public double miss() {
        return miss;
    }

    /** When the miss is largest. */
    double worstTime() {
        return worstTime;
    }

    /** The miss of a particle at rest under the code for the initial trap, from the state that the protocol assumes. */
    double missAtRest() {
        return restingMiss(protocol.transition().initial());
    }

    /** The same for the final trap. */
    double missOfLastCode() {
        return restingMiss(protocol.transition().target());
    }

    private double restingMiss(Trap trap) {
        Particle particle = protocol.particle();
        double frequency = 2 * Math.PI * particle.frequency(nearestStiffness(trap));
        if (!(frequency > 0)) {
            return particle.quantum() ? 1 : Double.POSITIVE_INFINITY;
        }
        GaussianState state = new GaussianState(particle.diffusion() / frequency, 0);
        return particle.quantum()
                ? 1 - departure.fidelity(state.fidelity(particle, trap.groundState()))
                : Math.abs(state.variance() / trap.variance() - 1);
    }

    private double nearestStiffness(Trap trap) {
        return (double) quantised(trap.stiffness() / settings.perVolt())
                * settings.fullScale()
                / largestCode
                * settings.perVolt();
    }

    private long quantised(double volts) {
        return (long) Math.rint(volts / settings.fullScale() * largestCode);
    }

    private void play(Response response, double hold) {
        double lag = settings.bandwidth().isPresent()
                ? 1 / (2 * Math.PI * settings.bandwidth().getAsDouble())
                : 0;
        double output = nearestStiffness(protocol.transition().initial());
        for (int sample = 0; sample < samples - 1; sample++) {
            output = play(response, output, sample, 1 / settings.rate(), lag, length -> {});
        }
        worstTime = time(samples - 1);
        miss = response.miss();
        double[] now = {worstTime};
        // Under a constant stiffness the miss recurs within half a period, or only grows, or only relaxes.
        double frequency = 2
                * Math.PI
                * protocol.particle()
                        .frequency(nearestStiffness(protocol.transition().target()));
        double longest = frequency > 0 ? (protocol.particle().quantum() ? Math.PI : SETTLING) / frequency : hold;
        play(response, output, samples - 1, SETTLING * lag + Math.min(hold, longest), lag, length -> {
            now[0] += length;
            if (response.miss() > miss) {
                miss = response.miss();
                worstTime = now[0];
            }
        });
    }

    /** Plays one sample for some time, and returns the filter's last output. The watcher gets each step's length. */
    private double play(
            Response response, double output, int sample, double length, double lag, DoubleConsumer watcher) {
        double level = playedVolts(sample) * settings.perVolt();
        double settling = Math.min(length, SETTLING * lag);
        double reached = relax(response, output, level, settling, lag, watcher);
        return length > settling ? relax(response, level, level, length - settling, length, watcher) : reached;
    }

    /** Drives the particle while the filter's output relaxes towards a level, and returns the last output. */
    private double relax(
            Response response, double from, double level, double length, double lag, DoubleConsumer watcher) {
        double frequency = 2 * Math.PI * protocol.particle().frequency(Math.max(Math.abs(from), Math.abs(level)));
        double count = length == 0
                ? 0
                : Math.min(1e7, Math.ceil(length * Math.max(50 * frequency, from == level ? 1 / length : 4 / lag)));
        double fading = StrictMath.exp(-length / count / lag / 2);
        double gap = from - level;
        for (int step = 0; step < count; step++, gap *= fading * fading) {
            response.step(length / count, level + gap, level + gap * fading, level + gap * fading * fading);
            watcher.accept(length / count);
        }
        return level + gap;
    }
}
