package org.nelsonsim.internal.sampling;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.path.PathStart;

/**
 * A whole step of the coarser paths of a pair, and two half steps of the finer ones, on shared Brownian paths. The state
 * holds the finer paths first.
 */
record PairStep(PathModel model, Step whole, Step firstHalf, Step secondHalf) implements Step {
    /** Starts both at the same state. */
    record Start(PathModel model) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            State fine = state.slice(0, model.components);
            new PathStart(model).advance(fine, noise);
            fine.copyTo(state.slice(model.components, model.components));
        }

        @Override
        public int progress() {
            return 0;
        }
    }

    @Override
    public void advance(State state, Noise noise) {
        State fine = state.slice(0, model.components);
        State coarse = state.slice(model.components, model.components);
        if (model.haltTime(fine) < PathModel.NEVER && model.haltTime(coarse) < PathModel.NEVER) {
            return;
        }
        int draws = model.draws();
        double[][] first = noise.scratch(0, draws);
        double[][] second = noise.scratch(1, draws);
        for (int draw = 0; draw < draws; draw++) {
            noise.fill(first[draw], 1);
            noise.fill(second[draw], 1);
        }
        firstHalf.advance(fine, noise.replaying(first));
        secondHalf.advance(fine, noise.replaying(second));
        for (int draw = 0; draw < draws; draw++) {
            join(first[draw], second[draw]);
        }
        whole.advance(coarse, noise.replaying(first));
    }

    private static void join(double[] first, double[] second) {
        double rootHalf = Math.sqrt(0.5);
        for (int i = 0; i < first.length; i++) {
            first[i] = (first[i] + second[i]) * rootHalf;
        }
    }

    @Override
    public int weight() {
        return whole.weight() + firstHalf.weight() + secondHalf.weight();
    }

    @Override
    public int progress() {
        return 3;
    }
}
