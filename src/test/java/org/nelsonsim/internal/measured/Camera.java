package org.nelsonsim.internal.measured;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** When and how a simulated particle is filmed. Each setter returns a changed copy. */
final class Camera implements Cloneable {
    private int tracks = 1;
    private int repeats = 1;
    private double period = Double.POSITIVE_INFINITY;
    private double trigger;
    private double first;
    private double interval;
    private int count;
    private double exposure;
    private double error;
    private double rounding;
    private double gaps;
    private double jitter;
    private double lateness;
    private double delay;
    private boolean centerGiven = true;

    /** So many particles, each with the same frames. */
    static Camera tracks(int tracks, double first, double interval, int count) {
        return new Camera().with(camera -> {
            camera.tracks = tracks;
            camera.first = first;
            camera.interval = interval;
            camera.count = count;
        });
    }

    /** One particle, whose trap is reset at half the period. */
    static Camera trace(int repeats, double period, double interval) {
        return tracks(1, 0, interval, (int) Math.round(repeats * period / interval))
                .with(camera -> {
                    camera.repeats = repeats;
                    camera.period = period;
                });
    }

    private Camera with(Consumer<Camera> change) {
        try {
            Camera copy = (Camera) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    Camera blurring(double shutter, double localisationError) {
        return with(camera -> {
            camera.exposure = shutter;
            camera.error = localisationError;
        });
    }

    Camera rounding(double spacing) {
        return with(camera -> camera.rounding = spacing);
    }

    /** Loses each frame with this chance. */
    Camera losing(double chance) {
        return with(camera -> camera.gaps = chance);
    }

    /** Takes each frame up to so much after it is due, and says when. */
    Camera uneven(double most) {
        return with(camera -> camera.jitter = most);
    }

    /** Starts each track up to so much later. */
    Camera late(double most) {
        return with(camera -> camera.lateness = most);
    }

    /** Each repeat lasts up to so much longer than the period. */
    Camera triggered(double most) {
        return with(camera -> camera.trigger = most);
    }

    /** The protocol starts so much later than the frames' times say. */
    Camera delayed(double time) {
        return with(camera -> camera.delay = time);
    }

    Camera withoutCenter() {
        return with(camera -> camera.centerGiven = false);
    }

    double exposure() {
        return exposure;
    }

    double error() {
        return error;
    }

    Film film(Motion motion, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        List<Film.Frame> frames = new ArrayList<>();
        for (int track = 0; track < tracks; track++) {
            double[] starts = new double[repeats + 2];
            for (int i = 1; i < starts.length; i++) {
                starts[i] = trigger == 0 ? i * period : starts[i - 1] + period + trigger * random.nextDouble();
            }
            Particle particle = new Particle(motion, starts, random);
            double from = lateness * random.nextDouble();
            for (int i = 0, repeat = 0; i < count; i++) {
                double time = first + i * interval + jitter * random.nextDouble();
                if (time >= from && random.nextDouble() >= gaps) {
                    while (time >= starts[repeat + 1] - 1e-9) {
                        repeat++;
                    }
                    double seen = particle.seen(time - delay) + error * random.nextGaussian();
                    frames.add(new Film.Frame(
                            track,
                            repeat,
                            starts[repeat + 1] - starts[repeat],
                            Math.max(0, time - starts[repeat]),
                            rounding == 0 ? seen : Math.rint(seen / rounding) * rounding));
                }
            }
        }
        return new Film(
                frames,
                Double.isFinite(period) ? OptionalDouble.of(period / 2) : OptionalDouble.empty(),
                centerGiven,
                rounding);
    }

    /** One particle over all its repeats. A quantum one is prepared anew for each. */
    private final class Particle {
        private final Motion motion;
        private final double[] starts;
        private final RandomGenerator random;
        private double[] state;
        private double now = -Math.max(0, delay);
        private int repeat;

        Particle(Motion motion, double[] starts, RandomGenerator random) {
            this.motion = motion;
            this.starts = starts;
            this.random = random;
            state = motion.start(random);
        }

        double seen(double time) {
            moveTo(time);
            return exposure == 0 ? state[0] : moveTo(time + exposure) / exposure;
        }

        private double moveTo(double time) {
            double integral = 0;
            while (now < time - 1e-10 || now >= starts[repeat + 1] - 1e-10) {
                if (now >= starts[repeat + 1] - 1e-10) {
                    repeat++;
                    state = motion instanceof Motion.Nelson ? motion.start(random) : state;
                    continue;
                }
                double start = starts[repeat];
                boolean driven = now < start + period / 2 - 1e-10;
                double next = Math.min(time, driven ? start + period / 2 : starts[repeat + 1]);
                // After the reset a bead moves as it does before the start.
                double origin = driven || motion instanceof Motion.Nelson ? start : next;
                integral += motion.advance(state, now - origin, next - origin, random);
                now = next;
            }
            return integral;
        }
    }
}
