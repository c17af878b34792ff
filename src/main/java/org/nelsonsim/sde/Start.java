package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.numerics.Digits;

/** The start of a {@link Simulation}: a point or a sampler's draw, and independent Gaussian components about it. */
record Start(Simulation simulation) implements Step {
    @Override
    public void advance(State state, Noise noise) {
        double[] position = simulation.mean.clone();
        // A generator split from the stream shares no stretch of numbers with it, nor with that of another block.
        SplittableRandom random = new SplittableRandom(noise.state()).split();
        for (int k = 0; k < position.length; k++) {
            noise.fill(state.component(k), simulation.deviation[k]);
        }
        for (int path = 0; path < state.paths(); path++) {
            if (simulation.sampler.isPresent()) {
                Arrays.fill(position, 0);
                simulation.sampler.get().draw(random, position);
            }
            for (int k = 0; k < position.length; k++) {
                requireWithinWalls(k, position[k]);
                state.component(k)[path] += position[k];
            }
        }
    }

    private void requireWithinWalls(int component, double position) {
        StateVariable.Walls walls = simulation.sde.walls.get(component).orElse(null);
        if (walls != null && !(position >= walls.min() && position <= walls.max())) {
            throw new InputException("component " + component + " starts at " + Digits.brief(position)
                    + ", outside its walls. "
                    + (simulation.sampler.isPresent() ? "Let the sampler draw" : "Give from(...)")
                    + " a start from " + Digits.brief(walls.min()) + " to " + Digits.brief(walls.max()) + ".");
        }
    }

    @Override
    public int progress() {
        return 0;
    }
}
