package org.nelsonsim.internal.route;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.NodalDrift;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.ReliableWave;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.physics.Trap;

/** How a kind of wave is read: for the paths that it guides, and for its records. */
public interface WaveReader {
    /** The wave's present drift, for a step of any length. */
    DoubleFunction<Drift> drift(Wave wave);

    /** What keeps this wave's guidance for all the passes of an ensemble. */
    default KeptGuidance keeper(Integrator scheme) {
        return new KeptGuidance.Steps(scheme);
    }

    /** The mean number of quanta gained, from the energies of the wave and of its target. */
    default double excitation(Wave wave, double energy, double targetEnergy, Trap target) {
        return Math.max(0, energy - targetEnergy) / (wave.particle().hbar() * target.angularFrequency());
    }

    /** The length over which the density changes. */
    default double scale(Observables now) {
        return 0.5 / Math.sqrt(now.wavenumberSquare());
    }

    /** The share of the wave's reach that pictures show. */
    default double picturedShare() {
        return 0.9;
    }

    /** For a Gaussian, whose drift is a line that {@code part} takes from the grid. */
    static WaveReader ofGaussian(Function<DriftField, Drift> part) {
        return new WaveReader() {
            @Override
            public DoubleFunction<Drift> drift(Wave wave) {
                Drift found = part.apply(new DriftField((Wavefunction) wave));
                return dt -> found;
            }

            @Override
            public double excitation(Wave wave, double energy, double targetEnergy, Trap target) {
                return ((Wavefunction) wave).excitation(target);
            }

            @Override
            public double scale(Observables now) {
                return Math.sqrt(now.variance());
            }

            @Override
            public double picturedShare() {
                return 2.0 / 3;
            }
        };
    }

    static WaveReader withNodes() {
        return new WaveReader() {
            @Override
            public DoubleFunction<Drift> drift(Wave wave) {
                return nearNodes(ReliableWave.of((Wavefunction) wave));
            }

            @Override
            public KeptGuidance keeper(Integrator scheme) {
                return new KeptGuidance.Samples(scheme);
            }
        };
    }

    /** The drift of a wave with nodes, for a step of any length. */
    static DoubleFunction<Drift> nearNodes(ReliableWave wave) {
        return cached(new NodalDrift(wave)::limited);
    }

    static WaveReader withoutNodes() {
        return wave -> cached(wave.driftTable());
    }

    /** One step's end is the next one's start, and mostly their lengths differ by round-off alone. */
    private static DoubleFunction<Drift> cached(DoubleFunction<Drift> drift) {
        Map<Float, Drift> made = new HashMap<>();
        return dt -> made.computeIfAbsent((float) dt, drift::apply);
    }
}
