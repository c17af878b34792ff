package org.nelsonsim.internal.sampling;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.Noise;

/**
 * One step of the scheme, and then the walls, the passages and the integrals, which take the trapezoid rule.
 *
 * @param inspects whether to look for paths that are not finite, which halt the block
 */
record PathStep(PathModel model, TimeGrid.Span span, Step move, boolean inspects) implements Step {
    /** Slots of scratch space, well clear of any scheme's. */
    static final int STATES_BEFORE = 32;

    static final int LEVELS_BEFORE = 33;
    static final int LEVELS_AFTER = 34;
    static final int VARIANCE_RATES = 35;
    static final int BRIDGE = 36;
    private static final int INTEGRANDS_BEFORE = 37;
    private static final int INTEGRANDS_AFTER = 38;

    static PathStep of(PathModel model, TimeGrid.Span span, boolean inspects) {
        Step move = model.scheme.integrator().step(model.scheme.equation(), span.from(), span.length());
        return new PathStep(model, span, move, inspects);
    }

    @Override
    public void advance(State state, Noise noise) {
        if (model.haltTime(state) < PathModel.NEVER) {
            return;
        }
        State positions = state.slice(0, model.states);
        double[][] before = noise.scratch(INTEGRANDS_BEFORE, model.integrals.length);
        if (before.length > 0) {
            model.integrands.evaluate(span.from(), positions.values(), state.paths(), before);
        }
        double[] shares = model.running(state);
        if (model.needsBridge()) {
            Bridges bridges = new Bridges(model, span, state, noise);
            move.advance(positions, noise);
            shares = bridges.complete();
        } else {
            move.advance(positions, noise);
        }
        if (before.length > 0) {
            double[][] after = noise.scratch(INTEGRANDS_AFTER, before.length);
            model.integrands.evaluate(span.to(), positions.values(), state.paths(), after);
            for (int k = 0; k < before.length; k++) {
                integrate(state.component(model.integrals[k]), before[k], after[k], shares, state.paths());
            }
        }
        if ((model.stops && allStopped(state)) || (inspects && model.lostState(state).isPresent())) {
            model.setHaltTime(state, span.to());
        }
    }

    private void integrate(double[] sums, double[] before, double[] after, double[] shares, int paths) {
        double half = span.length() / 2;
        for (int i = 0; i < paths; i++) {
            if (shares[i] > 0) {
                sums[i] += half * shares[i] * (before[i] + after[i]);
            }
        }
    }

    private boolean allStopped(State state) {
        double[] running = model.running(state);
        for (int i = 0; i < state.paths(); i++) {
            if (running[i] > 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int weight() {
        return 64 + move.weight();
    }
}
