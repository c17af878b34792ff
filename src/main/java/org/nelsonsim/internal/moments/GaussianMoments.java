package org.nelsonsim.internal.moments;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.QuantumDrive;

/**
 * The five moment equations. In place of w they carry the determinant Δ = sw − u², which is constant with no bath, so
 * they are then Ermakov's equation, and keep their digits however hard the state is squeezed:
 *
 * <pre>
 * x̄' = p̄/m            p̄' = −κ(x̄ − c) − mg − Γp̄
 * s' = 2u/m + 2D_x    u' = w/m − κs − Γu         Δ' = 2D_x w + 2D_p s − 2ΓΔ
 * </pre>
 *
 * A bead has γx̄' = −κ(x̄ − c) − mg and s' = 2D − 2κs/γ.
 */
public final class GaussianMoments implements MomentHistory {
    private final HarmonicSystem system;
    private final DenseSolution solution;
    private final double end;

    /** Solves them up to a time. */
    public GaussianMoments(HarmonicSystem system, double end) {
        this.system = system;
        this.end = end;
        PhaseGaussian first = system.first();
        Drive drive = system.drive();
        QuantumDrive kicks = drive.stiffness();
        double length = system.lengthScale();
        boolean inertial = system.medium() instanceof Medium.Inertial;
        double impedance = inertial ? Math.sqrt(system.start().momentumVariance() / first.variance()) : 1;
        double area = impedance * first.variance();
        DenseSolution.Builder builder = new DenseSolution.Builder(
                new double[] {0, first.momentum(), first.variance(), first.covariance(), first.mixedness()},
                new double[] {length, impedance * length, 1e-12 * first.variance(), 0.1 * area, 0.01 * area * area});
        double[] stops = MomentHistory.stops(drive.knots(), end, system.timeScale());
        for (int i = 0; i + 1 < stops.length; i++) {
            int piece = i;
            if (i > 0 && inertial) {
                PhaseGaussian kicked = state(builder.state())
                        .kicked(kicks.kickAt(stops[i]), drive.on(i, stops[i]).position());
                builder.state()[1] = kicked.momentum();
                builder.state()[3] = kicked.covariance();
            }
            builder.advance(stops[i + 1], (time, values) -> rates(state(values), drive.on(piece, time)));
        }
        solution = builder.build();
    }

    /** The mean is carried as its distance from the start. */
    private PhaseGaussian state(double[] values) {
        double mixedness = Math.max(0, values[4]);
        double momenta = system.medium() instanceof Medium.Inertial particle
                ? (mixedness + particle.hbar() * particle.hbar() / 4 + values[3] * values[3]) / values[2]
                : 0;
        return new PhaseGaussian(
                system.start().mean() + values[0], values[1], values[2], values[3], momenta, mixedness);
    }

    private double[] rates(PhaseGaussian state, TrapSetting setting) {
        Medium medium = system.medium();
        double force = system.force(state.mean(), setting);
        double[] rates = {medium.velocity(state, force), 0, medium.varianceRate(state, setting.stiffness()), 0, 0};
        if (medium instanceof Medium.Inertial particle) {
            double damping = particle.damping();
            rates[1] = force - damping * state.momentum();
            rates[3] = state.momentumVariance() / particle.mass()
                    - setting.stiffness() * state.variance()
                    - damping * state.covariance();
            rates[4] = 2
                    * (particle.positionDiffusion() * state.momentumVariance()
                            + particle.momentumDiffusion() * state.variance()
                            - damping * (state.mixedness() + particle.hbar() * particle.hbar() / 4));
        }
        return rates;
    }

    public HarmonicSystem system() {
        return system;
    }

    @Override
    public Knots knots() {
        return system.drive().knots();
    }

    @Override
    public PhaseGaussian on(int piece, double time) {
        double[] values = new double[5];
        Arrays.setAll(values, i -> solution.at(i, time, time >= knots().end(piece)));
        return state(values);
    }

    @Override
    public double[] mesh() {
        return Sorted.until(solution.mesh(), end);
    }
}
