package org.nelsonsim.internal.study;

import java.util.function.DoubleConsumer;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/** Plays a waveform on a harmonic trap at rest. It keeps no sample, so it takes ten million of them in seconds. */
final class HarmonicPlayback {
    private final Waveform waveform;
    private final Transition transition;
    private final Dynamics dynamics;
    private final Dynamics.Response response;
    private double miss;
    private double worstTime;

    HarmonicPlayback(Waveform waveform, Transition transition, Dynamics dynamics) {
        this.waveform = waveform;
        this.transition = transition;
        this.dynamics = dynamics;
        response = dynamics.start();
    }

    Playback through(double hold) {
        int last = waveform.samples() - 1;
        double output = waveform.nearestStiffness(transition.initial());
        for (int sample = 0; sample < last; sample++) {
            output = play(output, sample, waveform.time(1), length -> {});
        }
        worstTime = waveform.time(last);
        miss = response.miss();
        double[] now = {worstTime};
        // With no trap at all, the miss only grows.
        double frequency = restingFrequency(transition.target());
        double longest = frequency > 0 ? dynamics.recurrence() / frequency : hold;
        play(output, last, Converter.SETTLING * waveform.lag() + Math.min(hold, longest), length -> {
            now[0] += length;
            if (response.miss() > miss) {
                miss = response.miss();
                worstTime = now[0];
            }
        });
        return new Playback(
                waveform.samples(),
                dynamics.measure(),
                miss,
                ArrivalMeasure.Moment.VARIANCE,
                0,
                worstTime,
                dynamics.restingMiss(restingFrequency(transition.initial()), transition.initial()),
                ArrivalMeasure.Moment.VARIANCE,
                dynamics.restingMiss(frequency, transition.target()),
                true);
    }

    private double restingFrequency(Trap trap) {
        return 2 * Math.PI * transition.particle().frequency(waveform.nearestStiffness(trap));
    }

    /** Plays one sample for some time, and returns the filter's last output. The watcher gets each step's length. */
    private double play(double output, int sample, double length, DoubleConsumer watcher) {
        double level = waveform.playedStiffness(sample);
        double settling = Math.min(length, Converter.SETTLING * waveform.lag());
        double reached = relax(output, level, settling, waveform.lag(), watcher);
        return length > settling ? relax(level, level, length - settling, length, watcher) : reached;
    }

    /** Drives the particle while the filter's output relaxes towards a level, and returns the last output. */
    private double relax(double from, double level, double length, double lag, DoubleConsumer watcher) {
        double frequency = 2 * Math.PI * transition.particle().frequency(Math.max(Math.abs(from), Math.abs(level)));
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
