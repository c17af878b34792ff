package org.nelsonsim.internal.path;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.Noise;

/**
 * One step of the scheme, and then the walls, the passages and the integrals, which take the trapezoid rule.
 *
 * @param inspects whether to look for paths that are not finite, which halt the block
 */
public record PathStep(PathRules model, TimeGrid.Span span, Step move, BridgeDraws draws, boolean inspects)
        implements Step {
    /** Slots of scratch space, well clear of any scheme's. */
    static final int STATES_BEFORE = 32;

    static final int LEVELS_BEFORE = 33;
    static final int LEVELS_AFTER = 34;
    static final int VARIANCE_RATES = 35;
    static final int BRIDGE = 36;
    private static final int INTEGRANDS_BEFORE = 37;
    private static final int INTEGRANDS_AFTER = 38;
    private static final int PACKED = 39;
    private static final int NORMALS = 40;
    private static final int INDICES = 41;

    public static PathStep of(PathRules model, TimeGrid.Span span, BridgeDraws draws, boolean inspects) {
        Step move = model.integrator.step(model.equation, span.from(), span.length());
        return new PathStep(model, span, move, draws, inspects);
    }

    @Override
    public void advance(State state, Noise noise) {
        if (model.haltTime(state) < PathRules.NEVER) {
            return;
        }
        if (!model.stops) {
            advanceAll(state, noise);
        } else if (!advanceRunning(state, noise)) {
            model.setHaltTime(state, span.from());
        }
        if (inspects && model.lostState(state).isPresent()) {
            model.setHaltTime(state, span.to());
        }
    }

    /** Packs the paths that run, each with its own normals, so that those that have stopped cost little. False if none runs. */
    private boolean advanceRunning(State state, Noise noise) {
        double[] running = model.running(state);
        double[] indices = noise.scratch(INDICES, 1)[0];
        int count = 0;
        for (int i = 0; i < state.paths(); i++) {
            if (running[i] > 0) {
                indices[count++] = i;
            }
        }
        if (count == 0) {
            return false;
        }
        double[][] normals = noise.scratch(NORMALS, model.draws());
        for (double[] normal : normals) {
            noise.draw().advance(normal, 0, 0, 1);
            pack(normal, normal, indices, count);
        }
        State packed = new State(noise.scratch(PACKED, model.components), count);
        for (int k = 0; k < model.components; k++) {
            pack(state.component(k), packed.component(k), indices, count);
        }
        advanceAll(packed, noise.replaying(normals));
        for (int k = 0; k < model.components; k++) {
            double[] from = packed.component(k);
            double[] to = state.component(k);
            for (int i = 0; i < count; i++) {
                to[(int) indices[i]] = from[i];
            }
        }
        return true;
    }

    private static void pack(double[] from, double[] to, double[] indices, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = from[(int) indices[i]];
        }
    }

    private void advanceAll(State state, Noise noise) {
        State positions = state.slice(0, model.states);
        double[][] before = noise.scratch(INTEGRANDS_BEFORE, model.integrals.length);
        if (before.length > 0) {
            model.functions.integrands(span.from(), positions.values(), state.paths(), before);
        }
        double[] shares = model.running(state);
        if (model.needsBridge()) {
            Bridges bridges = new Bridges(model, span, draws, state, noise);
            move.advance(positions, noise);
            shares = bridges.complete();
        } else {
            move.advance(positions, noise);
        }
        if (before.length > 0) {
            double[][] after = noise.scratch(INTEGRANDS_AFTER, before.length);
            model.functions.integrands(span.to(), positions.values(), state.paths(), after);
            for (int k = 0; k < before.length; k++) {
                integrate(state.component(model.integrals[k]), before[k], after[k], shares, state.paths());
            }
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

    @Override
    public int weight() {
        return 64 + move.weight();
    }
}
