package org.nelsonsim.internal.grid;

import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.wave.ElementWave;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Stationary;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.sde.Kernel;

/** One way to compute a wave beyond the harmonic trap: its points, its two stationary states and its steps. */
record WaveSetup(Space space, GroundState first, GroundState last, TimeGrid steps) {
    /** Where the wave is held. */
    sealed interface Space {
        int points();

        Interval span();

        /** The name of the method in {@code result.json}. */
        String scheme();

        Wave wave(Hamiltonian hamiltonian, GroundState state, Kernel kernel);
    }

    record Even(Grid grid) implements Space {
        @Override
        public int points() {
            return grid.points();
        }

        @Override
        public Interval span() {
            return grid.span();
        }

        @Override
        public String scheme() {
            return Splitting.STRANG.toString();
        }

        @Override
        public Wavefunction wave(Hamiltonian hamiltonian, GroundState state, Kernel kernel) {
            return new Wavefunction(hamiltonian, grid, Stationary.sampled(grid, state), kernel);
        }
    }

    /** @param spacing of the even points on which the drift is tabulated */
    record Elements(Mesh mesh, double spacing) implements Space {
        @Override
        public int points() {
            return mesh.size();
        }

        @Override
        public Interval span() {
            return new Interval(mesh.edge(0), mesh.edge(mesh.elements()));
        }

        @Override
        public String scheme() {
            return "spectral-elements";
        }

        @Override
        public ElementWave wave(Hamiltonian hamiltonian, GroundState state, Kernel kernel) {
            return new ElementWave(hamiltonian, mesh, state, spacing);
        }
    }

    WaveSetup with(TimeGrid other) {
        return new WaveSetup(space, first, last, other);
    }

    /** Points times steps. */
    double work() {
        return (double) space.points() * (double) steps.steps();
    }
}
