package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.text.Spelling;

/**
 * The scheme for a typed equation, with the orders that it has on that equation. A step takes {@code
 * integrator.draws(equation)} normals, of which the first are the increments of the motions.
 */
public record SchemeChoice(
        Integrator integrator, Equation equation, int weakOrder, double strongOrder, List<String> warnings) {
    public static final List<String> NAMES = List.of("auto", "euler-maruyama", "milstein", "heun");

    public static SchemeChoice of(EquationProblem problem) {
        TypedEquation equation = TypedEquation.of(problem);
        String name = problem.settings().scheme().orElse("auto");
        Integrator integrator = switch (name) {
            case "auto", "heun" -> Integrator.heun();
            case "euler-maruyama" -> Integrator.eulerMaruyama();
            case "milstein" -> Integrator.milstein();
            default ->
                throw new InputException(
                        "ensemble.scheme",
                        "unknown scheme " + Spelling.quoted(name) + ". " + Spelling.advice(name, NAMES));
        };
        boolean additive = equation.hasAdditiveNoise();
        return new SchemeChoice(integrator, equation, 1, additive ? 1 : 0.5, List.of());
    }

    /** The scheme to try when the automatic one has diverged, if there is another. */
    public static Optional<SchemeChoice> stable(EquationProblem problem) {
        return Optional.empty();
    }
}
