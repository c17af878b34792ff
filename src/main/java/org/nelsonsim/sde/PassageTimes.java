package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * When each path of a block first reaches a level. Between two ends that lie d₀ and d₁ short of it, a path with the noise
 * amplitude b across the level has crossed with the chance exp(−2d₀d₁/(b² dt)), that of the Brownian bridge.
 */
final class PassageTimes {
    /** The part of a step's noise by which a position is displaced to find the amplitude across the level. */
    private static final double DISPLACEMENT = 0x1p-10;

    /** Beyond this exponent the chance is below rounding. */
    private static final double NEGLIGIBLE = 37;

    private final Observer.Quantity distance;
    private final double[] previous;

    /** −1 until a path has passed. */
    private final double[] times;

    /** A uniform number over the chance to have survived so far. The path passes when it reaches 1. */
    private final double[] draws;

    PassageTimes(Observer.Quantity distance, Frame frame) {
        this.distance = distance;
        previous = new double[frame.paths];
        times = new double[frame.paths];
        Arrays.fill(times, -1);
        draws = new SplittableRandom(frame.uniformSeed).doubles(frame.paths).toArray();
    }

    void watch(Frame frame) {
        for (int path = 0; path < frame.paths; path++) {
            if (times[path] < 0) {
                double now = distance.at(frame.time, frame.position(path));
                if (now >= 0 || (frame.record != 0 && crossedBetween(frame, path, now))) {
                    double early = Math.abs(now) / (Math.abs(now) - previous[path]);
                    times[path] = frame.record == 0 || Double.isNaN(early) ? frame.time : frame.time - early * frame.dt;
                    times[path] = Math.max(0, times[path]);
                }
                previous[path] = now;
            }
        }
    }

    private boolean crossedBetween(Frame frame, int path, double now) {
        double[] position = frame.position(path);
        double variance = 0;
        for (int k = 0; k < position.length; k++) {
            if (frame.amplitude[k][path] != 0) {
                position[k] += DISPLACEMENT * frame.amplitude[k][path] * Math.sqrt(frame.dt);
                double change = (distance.at(frame.time, position) - now) / DISPLACEMENT;
                variance += change * change;
                position[k] = frame.positions[k][path];
            }
        }
        double exponent = 2 * previous[path] * now / variance;
        if (exponent < NEGLIGIBLE) {
            draws[path] /= -StrictMath.expm1(-exponent);
        }
        return draws[path] >= 1;
    }

    /** The share that passed, and the time that those took. */
    List<Average> averages() {
        return List.of(
                Average.mean(Arrays.stream(times).map(time -> time < 0 ? 0 : 1).toArray()),
                Average.mean(Arrays.stream(times).filter(time -> time >= 0).toArray()));
    }
}
