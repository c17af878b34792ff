package org.nelsonsim.internal.grid;

import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.sde.Kernel;

/**
 * The costs of a protocol, from its wave.
 *
 * @param energy ∫E dt, kicks included
 * @param phase ∫α² dt
 */
public record WaveCosts(double energy, double phase) {
    /** By Simpson's rule on each cell of the steps. */
    static WaveCosts of(WaveProblem problem, WaveSetup setup) {
        QuantumDrive drive = problem.protocol().drive();
        Wave wave = setup.space().wave(problem.hamiltonian(), setup.first(), Kernel.SCALAR);
        Propagator propagator = new Propagator(wave, drive, setup.steps());
        double[] edges = Sorted.until(setup.steps().edges(), problem.protocol().duration());
        double energy = 0;
        double phase = 0;
        for (int cell = 0; cell < edges.length; cell++) {
            if (propagator.passKick()) {
                Observables seen = wave.observe(0, edges[cell]);
                energy += drive.kickAt(edges[cell]) * (seen.variance() + seen.mean() * seen.mean()) / 2;
            }
            for (int node = 0; node <= 2 && cell + 1 < edges.length; node++) {
                double length = edges[cell + 1] - edges[cell];
                double time = node == 2 ? edges[cell + 1] : edges[cell] + node * length / 2;
                propagator.approach(time);
                // Just inside the cell, for a potential may jump at its ends.
                Observables seen = wave.observe(
                        drive.stiffness().on(drive.stiffness().knots().pieceAfter(edges[cell]), time),
                        time + 1e-9 * (1 - node) * length);
                double weight = (node == 1 ? 4 : 1) * length / 6;
                energy += weight * seen.energy();
                phase += weight * seen.chirp() * seen.chirp();
            }
        }
        return new WaveCosts(energy, phase);
    }
}
