package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.physics.Particle;

/** The stationary states of a harmonic trap, in closed form. */
record HarmonicTrapAtRest(Body.Quantum body, TrapPotential potential, TrapSetting setting) implements TrapAtRest {
    /** ħω. */
    double quantum() {
        return body.particle().hbar()
                * Math.sqrt(setting.stiffness() / body.particle().mass());
    }

    /** The potential at its minimum. */
    double bottom() {
        return potential.at(potential.minimum(setting), setting);
    }

    @Override
    public double levels(RestingState state) {
        return state instanceof RestingState.Level ? 1 : HarmonicMixture.levels(occupation(state));
    }

    /** The mean number of a mixed state's waves. */
    double occupation(RestingState state) {
        if (state instanceof RestingState.Thermal thermal) {
            return 1 / StrictMath.expm1(quantum() / thermal.thermalEnergy());
        }
        if (state instanceof RestingState.Occupation given) {
            return given.quanta();
        }
        Covariance bath = ofBath();
        double area = Math.sqrt(bath.position() * bath.momentum() - bath.mixed() * bath.mixed());
        return Math.max(0, area / body.particle().hbar() - 0.5);
    }

    private record Covariance(double position, double mixed, double momentum) {}

    /** Where the moment equations rest. */
    private Covariance ofBath() {
        Particle particle = body.particle();
        Bath bath = body.bath();
        double mixed = -particle.mass() * bath.positionDiffusion(particle);
        double momentum = (bath.momentumDiffusion(particle) - setting.stiffness() * mixed) / bath.damping();
        return new Covariance(
                (momentum / particle.mass() - bath.damping() * mixed) / setting.stiffness(), mixed, momentum);
    }

    @Override
    public Mixture state(RestingState state) {
        double hbar = body.particle().hbar();
        double centre = potential.minimum(setting);
        if (state instanceof RestingState.OfBath) {
            Covariance bath = ofBath();
            double occupation = occupation(state);
            double chirp = bath.mixed() / (hbar * bath.position());
            return new HarmonicMixture(
                    new HarmonicMixture.Shape(hbar, centre, bath.position() / (2 * occupation + 1), chirp),
                    0,
                    occupation,
                    bottom() + (bath.momentum() / body.particle().mass() + setting.stiffness() * bath.position()) / 2);
        }
        int lowest = state instanceof RestingState.Level level ? level.number() : 0;
        double occupation = state instanceof RestingState.Level ? 0 : occupation(state);
        return new HarmonicMixture(
                new HarmonicMixture.Shape(hbar, centre, quantum() / (2 * setting.stiffness()), 0),
                lowest,
                occupation,
                bottom() + quantum() * (lowest + occupation + 0.5));
    }
}
