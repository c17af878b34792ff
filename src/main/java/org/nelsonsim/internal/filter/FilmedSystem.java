package org.nelsonsim.internal.filter;

import java.util.List;
import java.util.function.UnaryOperator;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.moments.HarmonicSystem;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;

/**
 * A particle in a harmonic trap, and the frames in which it was seen.
 *
 * @param trap as the scenario states it
 */
public record FilmedSystem(TrapSystem trap, Frames frames) {
    /** The same frames, had the trap stayed as it was. */
    public FilmedSystem neverMoved() {
        return new FilmedSystem(trap.driven(trap.drive().constant(trap.drive().initial())), frames);
    }

    /** The same frames, had the trap jumped to its final setting at the start. */
    public FilmedSystem quenched() {
        return new FilmedSystem(trap.driven(trap.drive().constant(trap.last())), frames);
    }

    public double duration() {
        return trap.drive().duration();
    }

    /** Whether the tracks are a classical particle's, and not Nelson's paths. */
    public boolean isClassical() {
        return trap.body() instanceof Body.Classical;
    }

    /** The time of the reset; infinite if there is none. */
    public double reset() {
        return frames.reset().orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the model describes a frame. It says nothing of a quantum particle after the reset. */
    public boolean describes(double time) {
        return isClassical() || time <= reset();
    }

    /** The time in which the final trap turns the particle by a radian or, if that is longer, drags it back. */
    public double responseTime() {
        double stiffness = trap.last().stiffness();
        return Math.max(1 / trap.body().rate(stiffness), trap.body().drag() / stiffness);
    }

    /** The interval between frames or, where no track has two, a time that is typical of the motion. */
    public double interval() {
        return frames.interval().orElse(responseTime());
    }

    public HarmonicSystem system(Calibration calibration) {
        double gain = calibration.value(Parameter.GAIN);
        double drag = calibration.value(Parameter.DRAG);
        Body body = trap.body();
        if (body instanceof Body.Bead bead) {
            body = new Body.Bead(bead.drag() * drag, bead.diffusion() / drag);
        } else if (body instanceof Body.Inertial heavy) {
            body = new Body.Inertial(heavy.mass(), heavy.drag() * drag, heavy.diffusion() / drag);
        }
        UnaryOperator<TrapSetting> scaled = setting -> setting.withStiffness(gain * setting.stiffness());
        Drive stated = trap.drive();
        Drive drive = new Drive(
                stated.knots(),
                scaled.apply(stated.initial()),
                (piece, time) -> scaled.apply(stated.on(piece, time)),
                stated.kicks().stream()
                        .map(kick -> new Kick(kick.time(), gain * kick.strength()))
                        .toList());
        return HarmonicSystem.of(
                new TrapSystem(body, trap.potential(), drive, scaled.apply(trap.last()), trap.start(), trap.target()));
    }

    public KalmanFilter filter(Calibration calibration) {
        return filter(system(calibration), reset(), calibration, frames.rounding());
    }

    /** The particle's own position at each frame's time, with no camera. */
    public KalmanFilter unblurred(Calibration calibration) {
        Calibration perfect = calibration
                .with(Parameter.EXPOSURE, 0)
                .with(Parameter.LOCALISATION_ERROR, 0)
                .with(Parameter.CENTER, 0);
        return filter(system(calibration), reset(), perfect, 0);
    }

    /** A particle that is in the target state at the protocol's end. Its times are counted from that end. */
    public KalmanFilter arrived(Calibration calibration) {
        HarmonicSystem quench = quenched().system(calibration);
        return filter(
                new HarmonicSystem(
                        quench.medium(),
                        quench.weight(),
                        new Drive(
                                Knots.of(0),
                                quench.drive().initial(),
                                quench.drive().shape(),
                                List.of()),
                        quench.last(),
                        quench.target(),
                        quench.target()),
                Math.max(0, reset() - duration()),
                calibration.with(Parameter.START, 0),
                frames.rounding());
    }

    private KalmanFilter filter(HarmonicSystem system, double reset, Calibration calibration, double rounding) {
        double horizon = Math.min(frames.lastTime(), reset)
                + calibration.value(Parameter.EXPOSURE)
                + Math.max(0, -calibration.value(Parameter.START));
        return new KalmanFilter(new Cycle(PathLaw.of(system, horizon), reset), calibration, rounding, interval());
    }

    /** The size of a change in a parameter's coordinate that alters the frames thoroughly. */
    double scale(Parameter parameter) {
        if (parameter.isFactor()) {
            return 1;
        }
        if (parameter == Parameter.EXPOSURE || parameter == Parameter.START) {
            return interval();
        }
        KalmanFilter filter = neverMoved().unblurred(Calibration.ofCamera(0, 0));
        filter.track();
        filter.repeats(Double.POSITIVE_INFINITY, 1);
        filter.predict(0);
        if (parameter == Parameter.CENTER) {
            return Math.sqrt(filter.variance());
        }
        filter.update(0);
        filter.predict(interval());
        return filter.variance();
    }

    /** The coordinates that a parameter can have. */
    Interval range(Parameter parameter) {
        double free = Double.POSITIVE_INFINITY;
        return switch (parameter) {
            case GAIN, DRAG -> new Interval(-7, 7);
            case DIFFUSION -> new Interval(-60, 60);
            case LOCALISATION_ERROR -> new Interval(0, free);
            case EXPOSURE -> new Interval(0, interval());
            case CENTER -> new Interval(-free, free);
            case START -> {
                double most = frames.reset().isPresent()
                        ? Math.min(reset(), Math.max(0, frames.lastTime() - reset()))
                        : Math.max(duration(), frames.lastTime());
                yield new Interval(-most, most);
            }
        };
    }
}
