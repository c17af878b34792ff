package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;

/**
 * The scheme for a typed equation, with the orders that it has on that equation. A step takes {@code
 * integrator.draws(equation)} normals, of which the first are the increments of the motions.
 *
 * @param weakOrder 1 where there is a wall or a passage, whatever the scheme
 */
public record SchemeChoice(
        Integrator integrator, Equation equation, int weakOrder, double strongOrder, List<String> warnings) {
    static final String AUTO = "auto";

    public static final List<String> NAMES =
            List.of(AUTO, "euler-maruyama", "milstein", "heun", "platen", "drift-implicit", "baoab");

    /** Resolves "auto". It refuses a scheme that is unknown, or would not solve this equation. */
    public static SchemeChoice of(EquationProblem problem) {
        SchemeRules rules = new SchemeRules(problem);
        String name = problem.settings().scheme().orElse(AUTO);
        return name.equals(AUTO) ? rules.automatic() : rules.named(name);
    }

    /** The scheme to try when the automatic one has diverged. It is empty if the user named one, or there is no other. */
    public static Optional<SchemeChoice> stable(EquationProblem problem) {
        return problem.settings().scheme().orElse(AUTO).equals(AUTO)
                ? new SchemeRules(problem).stable()
                : Optional.empty();
    }

    /** With fewer steps than these a stiff state hardly relaxes, at a step or at its half, so comparing them shows nothing. */
    public static long leastSteps(EquationProblem problem) {
        return (long) Math.min(
                SchemeRules.MOST_STEPS_FOR_STIFFNESS,
                EquationTraits.of(problem, TypedEquation.of(problem)).stepsToRelax());
    }
}
