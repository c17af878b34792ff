package org.nelsonsim.internal.moments;

/** The constants of a particle's motion. */
public sealed interface Medium {
    /** x̄' in a state. */
    double velocity(PhaseGaussian state, double force);

    /** s' in a state. */
    double varianceRate(PhaseGaussian state, double stiffness);

    double kineticEnergy(PhaseGaussian state);

    /** k_BT of a classical particle's bath. */
    double thermalEnergy();

    /**
     * A particle with a momentum. A classical one has ħ = 0.
     *
     * @param damping the rate Γ at which the momentum is lost
     * @param positionDiffusion D_x
     * @param momentumDiffusion D_p
     */
    record Inertial(double hbar, double mass, double damping, double positionDiffusion, double momentumDiffusion)
            implements Medium {
        @Override
        public double velocity(PhaseGaussian state, double force) {
            return state.momentum() / mass;
        }

        @Override
        public double varianceRate(PhaseGaussian state, double stiffness) {
            return 2 * (state.covariance() / mass + positionDiffusion);
        }

        @Override
        public double kineticEnergy(PhaseGaussian state) {
            return (state.momentum() * state.momentum() + state.momentumVariance()) / (2 * mass);
        }

        @Override
        public double thermalEnergy() {
            return momentumDiffusion / (mass * damping);
        }

        /** The state at rest in a trap whose energy, over its angular frequency, is √(mixedness + ħ²/4). */
        PhaseGaussian thermal(double minimum, double stiffness, double mixedness) {
            double energy = Math.sqrt((mixedness + hbar * hbar / 4) * stiffness / mass);
            return new PhaseGaussian(minimum, 0, energy / stiffness, 0, mass * energy, mixedness);
        }

        /** The state that the damped equations leave as it is. */
        PhaseGaussian stationary(double minimum, double stiffness) {
            double covariance = -mass * positionDiffusion;
            double momenta = (momentumDiffusion - stiffness * covariance) / damping;
            double variance = (momenta / mass - damping * covariance) / stiffness;
            double mixedness = variance * momenta - covariance * covariance - hbar * hbar / 4;
            return new PhaseGaussian(minimum, 0, variance, covariance, momenta, Math.max(0, mixedness));
        }

        /** The mean number of quanta in a trap, less that which another state has in another trap. */
        double quantaGained(
                PhaseGaussian state, double minimum, double stiffness, PhaseGaussian start, double startStiffness) {
            double warming = (state.mixedness() - start.mixedness()) / (state.area(hbar) + start.area(hbar));
            return (warming + excess(state, minimum, stiffness) - excess(start, start.mean(), startStiffness)) / hbar;
        }

        /** E/ω above that of the thermal state of the same area, with no difference of nearly equal numbers. */
        private double excess(PhaseGaussian state, double minimum, double stiffness) {
            double impedance = Math.sqrt(stiffness * mass);
            double potential = impedance * state.variance() / 2;
            double kinetic = state.momentumVariance() / impedance / 2;
            double distance = state.mean() - minimum;
            return ((potential - kinetic) * (potential - kinetic) + state.covariance() * state.covariance())
                            / (potential + kinetic + state.area(hbar))
                    + (impedance * distance * distance + state.momentum() * state.momentum() / impedance) / 2;
        }
    }

    /** A bead. */
    record Overdamped(double drag, double diffusion) implements Medium {
        @Override
        public double velocity(PhaseGaussian state, double force) {
            return force / drag;
        }

        @Override
        public double varianceRate(PhaseGaussian state, double stiffness) {
            return 2 * (diffusion - stiffness * state.variance() / drag);
        }

        @Override
        public double kineticEnergy(PhaseGaussian state) {
            return 0;
        }

        @Override
        public double thermalEnergy() {
            return drag * diffusion;
        }
    }
}
