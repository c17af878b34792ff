package org.nelsonsim.protocol;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;

/**
 * What a protocol costs, the hold left out. A cost that diverges or does not apply is NaN.
 *
 * @param energy ∫E dt, kicks included
 * @param phase ∫α² dt
 * @param work the analogue's mean work ½∫s dκ̄, jumps included
 * @param roughness ∫(dκ̄/ds)² |ds|
 * @param transitionTime from 1% to 99% of the change in the variance
 */
public record Costs(
        double energy,
        double phase,
        double work,
        double roughness,
        double stiffnessMin,
        double stiffnessMax,
        double transitionTime) {

    /** Solves the two equations first. */
    public static Costs of(Protocol protocol) {
        Particle particle = protocol.particle();
        double start = protocol.transition().initial().variance();
        Evolution classical =
                VarianceEquation.solve(particle, start, protocol.classicalStiffness(), protocol.duration());
        return of(
                protocol,
                classical,
                particle.quantum()
                        ? ErmakovEquation.solve(particle, start, protocol.drive(), protocol.duration())
                        : classical);
    }

    /** Measures the costs on the motion that the equations give, not on the one that was intended. */
    public static Costs of(Protocol protocol, Evolution classical, Evolution quantum) {
        Particle particle = protocol.particle();
        double[] mesh = Sorted.until(Sorted.union(classical.mesh(), quantum.mesh()), protocol.duration());
        double energy = Quadrature.over(
                mesh,
                1,
                time -> quantum.after(time)
                        .energy(particle, protocol.stiffness().after(time)));
        for (Kick kick : protocol.drive().kicks()) {
            energy += kick.strength() * quantum.variance().after(kick.time()) / 2;
        }
        double phase = Quadrature.over(mesh, 1, time -> {
            double chirp = quantum.after(time).chirp(particle);
            return chirp * chirp;
        });
        return new Costs(
                particle.quantum() ? energy : Double.NaN,
                particle.quantum() ? phase : Double.NaN,
                work(protocol, classical, mesh),
                roughness(protocol, mesh),
                -protocol.stiffness().map(value -> -value).largest(mesh),
                protocol.stiffness().largest(mesh),
                passage(protocol, quantum, mesh, 0.99) - passage(protocol, quantum, mesh, 0.01));
    }

    /** By parts, which takes the jumps in. */
    private static double work(Protocol protocol, Evolution classical, double[] mesh) {
        Schedule stiffness = protocol.classicalStiffness();
        Trap initial = protocol.transition().initial();
        double ends = classical.variance().after(protocol.duration()) * stiffness.after(protocol.duration())
                - classical.variance().after(0) * initial.classicalStiffness();
        return (ends
                        - Quadrature.over(
                                mesh,
                                1,
                                time -> stiffness.after(time)
                                        * classical.varianceRate().after(time)))
                / 2;
    }

    /** The integral diverges where κ̄ moves while s stands still. Then finer panels keep changing the sum. */
    private static double roughness(Protocol protocol, double[] mesh) {
        Particle particle = protocol.particle();
        Schedule stiffness = protocol.classicalStiffness();
        for (double time : protocol.knots().breaks()) {
            double before = time == 0 ? protocol.transition().initial().classicalStiffness() : stiffness.before(time);
            if (Bridge.isKick(
                    particle,
                    stiffness.after(time) - before,
                    protocol.variance().after(time))) {
                return Double.NaN;
            }
        }
        DoubleUnaryOperator density = time -> {
            double speed = Math.abs(particle.varianceRate(protocol.variance().after(time), stiffness.after(time)));
            double rate = protocol.classicalRate().after(time);
            return rate * rate / Math.max(speed, 1e-14 * particle.diffusion());
        };
        double coarse = Quadrature.over(mesh, 1, density);
        double fine = Quadrature.over(mesh, 2, density);
        Trap initial = protocol.transition().initial();
        double roundOff = 1e-9 * initial.classicalStiffness() * initial.classicalStiffness() / initial.variance();
        return Math.abs(fine - coarse) <= 1e-5 * fine + roundOff ? fine : Double.NaN;
    }

    /** When the variance first covers a fraction of its way. */
    private static double passage(Protocol protocol, Evolution evolution, double[] mesh, double fraction) {
        double from = protocol.transition().initial().variance();
        double change = protocol.transition().target().variance() - from;
        DoublePredicate passed = time -> (evolution.variance().after(time) - from) / change >= fraction;
        for (int i = 1; i < mesh.length && change != 0; i++) {
            if (passed.test(mesh[i])) {
                return Bisection.first(passed, mesh[i - 1], mesh[i]);
            }
        }
        return Double.NaN;
    }
}
