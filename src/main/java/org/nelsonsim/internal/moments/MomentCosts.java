package org.nelsonsim.internal.moments;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Schedule;

/** The costs of a protocol on a Gaussian state, the hold left out. */
public record MomentCosts(HarmonicSystem system, MomentHistory history) {
    /** Those of a classical particle, which has the mean work alone. */
    public Costs classical() {
        return costs(Double.NaN, Double.NaN, work());
    }

    /** Those of a quantum particle, with the work of its analogue. */
    public Costs quantum(Particle particle) {
        Drive drive = system.drive();
        double energy = integral(time -> system.energy(history.after(time), drive.after(time)));
        for (Kick kick : drive.kicks()) {
            PhaseGaussian state = history.after(kick.time());
            double distance = state.mean() - drive.after(kick.time()).position();
            energy += kick.strength() * (state.variance() + distance * distance) / 2;
        }
        double phase = integral(time -> {
            double chirp = history.after(time).slope() / (2 * particle.hbar());
            return chirp * chirp;
        });
        return costs(energy, phase, analogueWork(particle));
    }

    /** The mean of ∫∂V/∂t dt. It is taken by parts, which takes the jumps in. */
    double work() {
        Drive drive = system.drive();
        Medium medium = system.medium();
        return system.potentialEnergy(history.after(drive.duration()), drive.held())
                - system.potentialEnergy(system.start(), drive.initial())
                + integral(time -> {
                    PhaseGaussian state = history.after(time);
                    TrapSetting setting = drive.after(time);
                    double force = system.force(state.mean(), setting);
                    return force * medium.velocity(state, force)
                            - setting.stiffness() * medium.varianceRate(state, setting.stiffness()) / 2;
                });
    }

    /**
     * The analogue's trap has the stiffness κ̄ and its centre γx̄'/κ̄ ahead of the mean. Where it ends inverted and the mean
     * still moves, that centre means nothing, and nor does the work.
     */
    private double analogueWork(Particle particle) {
        Medium medium = system.medium();
        double diffusion = particle.diffusion();
        PhaseGaussian last = history.after(system.drive().duration());
        double growth = medium.varianceRate(last, 0);
        double speed = medium.velocity(last, 0);
        double relaxation = (diffusion - growth / 2) / last.variance();
        double lag = speed == 0 ? 0 : relaxation > 0 ? speed * speed / (2 * relaxation) : Double.NaN;
        return particle.drag()
                * (lag
                        - growth / 4
                        + integral(time -> {
                            PhaseGaussian state = history.after(time);
                            double rate = medium.varianceRate(state, 0);
                            double velocity = medium.velocity(state, 0);
                            return velocity * velocity - (diffusion - rate / 2) * rate / (2 * state.variance());
                        }));
    }

    private double[] mesh() {
        return Sorted.until(history.mesh(), system.drive().duration());
    }

    private double integral(DoubleUnaryOperator function) {
        return Quadrature.over(mesh(), 2, function);
    }

    private Costs costs(double energy, double phase, double work) {
        Schedule stiffness = system.drive().schedule(TrapSetting::stiffness);
        double[] mesh = mesh();
        return new Costs(
                energy,
                phase,
                work,
                Double.NaN,
                -stiffness.map(value -> -value).largest(mesh),
                stiffness.largest(mesh),
                passage(mesh, 0.99) - passage(mesh, 0.01));
    }

    /** When the variance first covers a fraction of its way. */
    private double passage(double[] mesh, double fraction) {
        double from = system.start().variance();
        double change = system.target().variance() - from;
        DoublePredicate passed = time -> (history.after(time).variance() - from) / change >= fraction;
        for (int i = 1; i < mesh.length && change != 0; i++) {
            if (passed.test(mesh[i])) {
                return Bisection.first(passed, mesh[i - 1], mesh[i]);
            }
        }
        return Double.NaN;
    }
}
