package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Particle;

/**
 * A Gaussian state in the potential κ(x − c)²/2 + mgx.
 *
 * @param weight mg
 * @param last the setting in which the target rests
 */
public record HarmonicSystem(
        Medium medium, double weight, Drive drive, TrapSetting last, PhaseGaussian start, PhaseGaussian target) {
    /** Only for a system that {@link TrapSystem#isGaussian}. */
    public static HarmonicSystem of(TrapSystem system) {
        Medium medium = medium(system.body());
        PhaseGaussian start =
                resting(system, medium, system.start(), system.drive().initial());
        PhaseGaussian target =
                system.target() instanceof RestingState.SamePopulations && system.body() instanceof Body.Quantum
                        ? ((Medium.Inertial) medium)
                                .thermal(
                                        system.potential().minimum(system.last()),
                                        system.last().stiffness(),
                                        start.mixedness())
                        : resting(system, medium, system.target(), system.last());
        return new HarmonicSystem(medium, system.potential().weight(), system.drive(), system.last(), start, target);
    }

    private static Medium medium(Body body) {
        if (body instanceof Body.Quantum quantum) {
            Particle particle = quantum.particle();
            Bath bath = quantum.bath();
            return new Medium.Inertial(
                    particle.hbar(),
                    particle.mass(),
                    bath.damping(),
                    bath.positionDiffusion(particle),
                    bath.momentumDiffusion(particle));
        }
        if (body instanceof Body.Inertial heavy) {
            return new Medium.Inertial(
                    0, heavy.mass(), heavy.drag() / heavy.mass(), 0, heavy.drag() * heavy.thermalEnergy());
        }
        Body.Bead bead = (Body.Bead) body;
        return new Medium.Overdamped(bead.drag(), bead.diffusion());
    }

    private static PhaseGaussian resting(TrapSystem system, Medium medium, RestingState state, TrapSetting setting) {
        double stiffness = setting.stiffness();
        double minimum = system.potential().minimum(setting);
        if (medium instanceof Medium.Overdamped bead) {
            double energy =
                    state instanceof RestingState.Thermal thermal ? thermal.thermalEnergy() : bead.thermalEnergy();
            return new PhaseGaussian(minimum, 0, energy / stiffness, 0, 0, 0);
        }
        Medium.Inertial particle = (Medium.Inertial) medium;
        double hbar = particle.hbar();
        double frequency = Math.sqrt(stiffness / particle.mass());
        if (state instanceof RestingState.Thermal thermal) {
            double classical = thermal.thermalEnergy() / frequency;
            // ħ²n(n + 1), with Bose's n.
            double root = hbar == 0 ? classical : hbar / (2 * StrictMath.sinh(hbar / (2 * classical)));
            return particle.thermal(minimum, stiffness, root * root);
        }
        if (hbar == 0 || state instanceof RestingState.OfBath) {
            return particle.stationary(minimum, stiffness);
        }
        double quanta = state instanceof RestingState.Occupation occupation ? occupation.quanta() : 0;
        return particle.thermal(minimum, stiffness, hbar * hbar * quanta * (quanta + 1));
    }

    public HarmonicSystem driven(Drive other) {
        return new HarmonicSystem(medium, weight, other, last, start, target);
    }

    /** One radian of the initial trap's oscillation, or a bead's relaxation time in it. */
    double timeScale() {
        double stiffness = drive.initial().stiffness();
        return medium instanceof Medium.Inertial particle
                ? Math.sqrt(particle.mass() / stiffness)
                : ((Medium.Overdamped) medium).drag() / stiffness;
    }

    /** The start, after a kick at time 0. */
    PhaseGaussian first() {
        return medium instanceof Medium.Inertial
                ? start.kicked(drive.stiffness().kickAt(0), drive.after(0).position())
                : start;
    }

    double force(double position, TrapSetting setting) {
        return -setting.stiffness() * (position - setting.position()) - weight;
    }

    double minimum(TrapSetting setting) {
        return setting.position() - weight / setting.stiffness();
    }

    double potentialEnergy(PhaseGaussian state, TrapSetting setting) {
        double distance = state.mean() - setting.position();
        return setting.stiffness() * (distance * distance + state.variance()) / 2 + weight * state.mean();
    }

    public double energy(PhaseGaussian state, TrapSetting setting) {
        return medium.kineticEnergy(state) + potentialEnergy(state, setting);
    }

    /** A bead's two misses: the variance's relative error, and the mean's error in the target's widths. */
    double[] beadResidual(PhaseGaussian state) {
        return new double[] {
            state.variance() / target.variance() - 1, (state.mean() - target.mean()) / Math.sqrt(target.variance())
        };
    }

    /** The distance under which an error of the mean no longer matters, or is the round-off of the centre itself. */
    double lengthScale() {
        return Math.sqrt(Math.min(start.variance(), target.variance()))
                + 0.02
                        * DoubleStream.concat(
                                        DoubleStream.of(start.mean(), target.mean()),
                                        Arrays.stream(Sorted.even(0, drive.duration(), 64))
                                                .map(time -> drive.after(time).position()))
                                .map(Math::abs)
                                .max()
                                .orElseThrow();
    }
}
