package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Require;

/**
 * Reads the tables {@code [observe.NAME]} of an equation.
 *
 * @param variables t, and then the states
 */
record ObservableReader(Function<String, Section> tables, List<String> variables) {
    private static final int MOST = 64;

    /** With no table, each state is observed under its own name. */
    List<Observable> all() {
        List<String> names = tables.apply("observe").keys();
        if (names.size() > MOST || (names.isEmpty() && variables.size() - 1 > MOST)) {
            throw new InputException(
                    "observe",
                    "the equation is past the limit of " + MOST
                            + " observables. List those that you need, each as a table [observe.NAME].");
        }
        return names.isEmpty()
                ? IntStream.range(1, variables.size())
                        .mapToObj(index -> new Observable(
                                variables.get(index),
                                Observable.Kind.VALUE,
                                new Formula.Variable(index),
                                false,
                                Optional.empty(),
                                Optional.empty(),
                                OptionalDouble.empty(),
                                OptionalDouble.empty()))
                        .toList()
                : names.stream().map(this::read).toList();
    }

    private Observable read(String name) {
        Section section = tables.apply("observe." + name);
        List<Observable.Kind> kinds = Stream.of(Observable.Kind.values())
                .filter(kind -> section.has(kind.toString()))
                .toList();
        if (kinds.size() != 1) {
            throw new InputException(
                    "observe." + name,
                    "[observe." + name + "] needs exactly one of value, integral and passage. Give one.");
        }
        Observable.Kind kind = kinds.get(0);
        boolean passage = kind == Observable.Kind.PASSAGE;
        Observable observable = new Observable(
                name,
                kind,
                section.formula(kind.toString(), variables),
                passage && section.flag("stop", false),
                expected(section, "expect", List.of("t")),
                passage ? expected(section, "expect_time", List.of()) : Optional.empty(),
                positive(section, "resolution"),
                positive(section, "precision"));
        section.refuseUnread("an observable that is no passage");
        return observable;
    }

    private static OptionalDouble positive(Section section, String key) {
        return section.has(key)
                ? OptionalDouble.of(Require.positive(section.path(key), section.constant(key)))
                : OptionalDouble.empty();
    }

    private static Optional<Observable.Expected> expected(Section section, String key, List<String> variables) {
        if (!section.has(key)) {
            return Optional.empty();
        }
        Formula formula = section.formula(key, variables);
        if (formula instanceof Formula.Constant constant && !Double.isFinite(constant.number())) {
            throw section.fault(
                    key, section.path(key) + " is " + Digits.brief(constant.number()) + ". Make it finite.");
        }
        return Optional.of(new Observable.Expected(formula, formula.uses(EquationProblem.TIME), section.rounding(key)));
    }
}
