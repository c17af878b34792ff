package org.nelsonsim.internal.equation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.scheme.InertialPair;

/**
 * The positions and velocities of an equation, read from its formulas.
 *
 * @param obstacle why the equation does not consist of such pairs
 */
record InertialPairs(List<InertialPair> pairs, Optional<String> obstacle) {
    static InertialPairs of(EquationProblem problem, TypedEquation equation) {
        List<StateVariable> states = problem.states();
        List<Formula> drifts = equation.itoDrift();
        BitSet paired = new BitSet();
        BitSet velocities = new BitSet();
        List<InertialPair> pairs = new ArrayList<>();
        for (int k = 0; k < states.size(); k++) {
            BitSet used = Regularity.variablesOf(drifts.get(k));
            int velocity = used.length() - 2;
            if (states.get(k).noise().isEmpty()
                    && used.cardinality() == 1
                    && velocity >= 0
                    && velocity != k
                    && !paired.get(k)
                    && !paired.get(velocity)
                    && Algebra.substituted(drifts.get(k), index -> Algebra.ZERO).isZero()
                    && Regularity.of(drifts.get(k), used).smoothness().isSmooth()
                    && drifts.get(k).derivative(velocity + 1) instanceof Formula.Constant rate
                    && drifts.get(velocity).derivative(velocity + 1) instanceof Formula.Constant slope) {
                pairs.add(new InertialPair(k, velocity, rate.number(), -slope.number()));
                paired.set(k);
                paired.set(velocity);
                velocities.set(velocity + 1);
            }
        }
        int single = paired.nextClearBit(0);
        if (single < states.size()) {
            return none(states.get(single).name() + " is neither a position (with no noise, and a number times its"
                    + " velocity as its drift) nor a velocity (whose friction is a number times itself)");
        }
        for (InertialPair pair : pairs) {
            StateVariable state = states.get(pair.velocity());
            Formula drift = drifts.get(pair.velocity());
            if (state.walls().isPresent()) {
                return none("the velocity " + state.name() + " has a wall");
            }
            BitSet used = Regularity.variablesOf(drift);
            used.clear(pair.velocity() + 1);
            if (used.intersects(velocities)
                    || !Regularity.of(drift, velocities).smoothness().isSmooth()) {
                return none("the force on " + state.name() + " depends on a velocity");
            }
            if (state.noise().stream()
                    .anyMatch(term -> Regularity.variablesOf(term.amplitude()).intersects(velocities))) {
                return none("the noise of " + state.name() + " depends on a velocity");
            }
        }
        return new InertialPairs(pairs, Optional.empty());
    }

    private static InertialPairs none(String obstacle) {
        return new InertialPairs(List.of(), Optional.of(obstacle));
    }
}
