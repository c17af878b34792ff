package org.nelsonsim.internal.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;

/**
 * Finds a result for each part of a formula from the results of its operands. A derivative holds its parts several times,
 * so each is visited once; and it can be too deep for recursion.
 */
final class BottomUp<T> {
    @FunctionalInterface
    interface Rule<T> {
        /** The result for a part, where {@code results} gives those of its operands. */
        T apply(Formula part, Function<Formula, T> results);
    }

    private final IdentityHashMap<Formula, T> done = new IdentityHashMap<>();
    private final Rule<T> rule;

    BottomUp(Rule<T> rule) {
        this.rule = rule;
    }

    T of(Formula formula) {
        Deque<Formula> waiting = new ArrayDeque<>();
        waiting.push(formula);
        while (!waiting.isEmpty()) {
            Formula part = waiting.element();
            if (part instanceof Formula.Call call && !done.containsKey(call.argument())) {
                waiting.push(call.argument());
            } else if (part instanceof Formula.Operation operation && !done.containsKey(operation.left())) {
                waiting.push(operation.left());
            } else if (part instanceof Formula.Operation operation && !done.containsKey(operation.right())) {
                waiting.push(operation.right());
            } else {
                done.put(waiting.pop(), rule.apply(part, this::result));
            }
        }
        return result(formula);
    }

    private T result(Formula part) {
        return Objects.requireNonNull(done.get(part));
    }
}
