package org.nelsonsim.internal.path;

import java.util.Arrays;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.noise.Noise;

/**
 * Puts the paths at their start. What a spread puts beyond a reflecting wall is mirrored, and what it puts beyond an
 * absorbing wall is absorbed there at once.
 */
public record PathStart(PathRules model) implements Step {
    @Override
    public void advance(State state, Noise noise) {
        model.functions.start(state.slice(0, model.states), noise);
        for (int k : model.reflected) {
            double[] x = state.component(k);
            Arrays.setAll(x, i -> Bridges.mirrored(x[i], model.walls(k)));
        }
        if (model.needsBridge()) {
            // A normal has only 32 random bits, so a second one fills the rest of the key.
            noise.fill(model.bridgeKeys(state), 1);
            noise.draw().advance(model.bridgeKeys(state), 1, 0, 0x1p-20);
        }
        Arrays.fill(model.running(state), 1);
        model.setHaltTime(state, PathRules.NEVER);
        if (!model.boundaries.isEmpty()) {
            meetBoundaries(state, noise.scratch(PathStep.LEVELS_AFTER, model.boundaries.size()));
        }
    }

    private void meetBoundaries(State state, double[][] levels) {
        for (Boundary boundary : model.boundaries) {
            if (boundary.wall().isPresent()) {
                StateVariable.Walls walls = model.walls(boundary.component());
                double[] x = state.component(boundary.component());
                Arrays.setAll(x, i -> Math.max(walls.min(), Math.min(walls.max(), x[i])));
            }
        }
        model.functions.levels(0, state.slice(0, model.states).values(), state.paths(), levels);
        for (int b = 0; b < levels.length; b++) {
            Boundary boundary = model.boundaries.get(b);
            for (int i = 0; i < state.paths(); i++) {
                boolean reached = levels[b][i] >= 0;
                if (boundary.isPassage()) {
                    state.component(boundary.component())[i] = reached ? 0 : PathRules.NEVER;
                }
                if (reached && boundary.stops()) {
                    model.running(state)[i] = 0;
                }
            }
        }
    }

    @Override
    public int progress() {
        return 0;
    }
}
