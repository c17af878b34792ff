package org.nelsonsim.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.StateVariable.Wall;
import org.nelsonsim.internal.formula.Regularity.Smoothness;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.text.Spelling;

/** Which scheme an equation gets, which it refuses, and what each loses on it. */
final class SchemeRules {
    private static final String KEY = "ensemble.scheme";

    /** Beyond this the noise's 2m + 2 evaluations cost more than the steps that they save. */
    private static final int MOST_MOTIONS_FOR_ORDER_TWO = 8;

    /** Newton's method holds a matrix for each path, and its work grows as the cube of the states. */
    private static final int MOST_IMPLICIT_STATES = 32;

    private static final int MOST_AUTOMATIC_IMPLICIT_STATES = 8;

    /** An explicit scheme would need about this many steps only to stay stable. */
    private static final double STIFF = 1e4;

    /** Stiffness alone asks for no more steps than these. Beyond them there is a warning. */
    static final double MOST_STEPS_FOR_STIFFNESS = 50_000;

    private final EquationProblem problem;
    private final TypedEquation equation;
    private final EquationTraits traits;
    private final InertialPairs inertia;

    SchemeRules(EquationProblem problem) {
        this.problem = problem;
        equation = TypedEquation.of(problem);
        traits = EquationTraits.of(problem, equation);
        inertia = InertialPairs.of(problem, equation);
    }

    SchemeChoice automatic() {
        return choice(cheapest(), List.of());
    }

    Optional<SchemeChoice> stable() {
        return whyNotImplicit().isPresent() || cheapest().equals(Integrator.driftImplicit())
                ? Optional.empty()
                : Optional.of(choice(Integrator.driftImplicit(), List.of()));
    }

    SchemeChoice named(String name) {
        Integrator scheme = switch (name) {
            case "euler-maruyama" -> Integrator.eulerMaruyama();
            case "milstein" -> Integrator.commutativeMilstein();
            case "heun" -> Integrator.heun();
            case "platen" -> Integrator.platen();
            case "drift-implicit" -> unless(whyNotImplicit(), Integrator.driftImplicit());
            case "baoab" -> unless(inertia.obstacle(), Integrator.baoab(inertia.pairs()));
            default ->
                throw new InputException(
                        KEY,
                        "unknown scheme " + Spelling.quoted(name) + " for an equation. "
                                + Spelling.advice(name, SchemeChoice.NAMES));
        };
        return choice(scheme, losses(scheme));
    }

    private Integrator cheapest() {
        boolean fewMotions = traits.isAdditive() || equation.motions() <= MOST_MOTIONS_FOR_ORDER_TWO;
        if (traits.isAdditive()
                && traits.drift().smoothness() == Smoothness.CONSTANT
                && traits.time() == Smoothness.CONSTANT) {
            // It is exact.
            return Integrator.eulerMaruyama();
        }
        if ((traits.overshoots() || traits.stiffness() > STIFF)
                && whyNotImplicit().isEmpty()
                && traits.drift().smoothness() != Smoothness.STEEP
                && equation.components() <= MOST_AUTOMATIC_IMPLICIT_STATES
                && fewMotions) {
            return Integrator.driftImplicit();
        }
        if (inertia.obstacle().isEmpty()) {
            return Integrator.baoab(inertia.pairs());
        }
        return !traits.isAdditive() && traits.noise().smoothness().isSmooth() && fewMotions
                ? Integrator.platen()
                : Integrator.heun();
    }

    private Optional<String> whyNotImplicit() {
        if (traits.drift().smoothness() == Smoothness.JUMPING) {
            return Optional.of("the drift may jump, and an implicit step then has no solution");
        }
        return equation.components() > MOST_IMPLICIT_STATES
                ? Optional.of("it is limited to " + MOST_IMPLICIT_STATES + " states")
                : Optional.empty();
    }

    private static Integrator unless(Optional<String> obstacle, Integrator scheme) {
        if (obstacle.isPresent()) {
            throw new InputException(
                    KEY,
                    "the scheme " + scheme + " cannot solve this equation: " + obstacle.get()
                            + ". Set scheme = \"auto\".");
        }
        return scheme;
    }

    /** What a scheme that the user named does less well here than it is known to. */
    private List<String> losses(Integrator scheme) {
        List<String> warnings = new ArrayList<>();
        if (scheme.equals(Integrator.heun()) && !traits.isAdditive()) {
            warnings.add("The noise depends on the state, so heun has weak order 1 here, and not 2."
                    + (cheapest().equals(Integrator.platen()) ? " The scheme platen keeps order 2." : ""));
        } else if (scheme.weakOrder() == 2 && !traits.isSmooth()) {
            warnings.add(
                    "The drift or the noise is not smooth, so " + scheme + " may fall short of weak order 2 here.");
        }
        if (scheme.equals(Integrator.commutativeMilstein()) && strongOrder(scheme) < 1) {
            warnings.add((traits.isSmooth() ? "The noise is not commutative" : "The drift or the noise is not smooth")
                    + ", so milstein may fall to strong order 1/2 here, as euler-maruyama does.");
        }
        if (!scheme.equals(Integrator.driftImplicit()) && traits.overshoots()) {
            warnings.add("The drift grows faster than the state and the noise grows with it, so " + scheme
                    + " may diverge on rare paths."
                    + (whyNotImplicit().isEmpty() ? " The scheme drift-implicit is made for such a drift." : ""));
        }
        return warnings;
    }

    private SchemeChoice choice(Integrator scheme, List<String> losses) {
        List<String> warnings = new ArrayList<>(losses);
        if (traits.noise().smoothness() == Smoothness.JUMPING) {
            warnings.add("The noise may jump with the state. The step's error can then fall as slowly as the root of"
                    + " the step, and be over twice its estimate.");
        }
        double longest = problem.duration() / traits.stepsToRelax();
        if (scheme.equals(Integrator.driftImplicit())
                && problem.settings().dt().orElse(problem.duration() / MOST_STEPS_FOR_STIFFNESS) > longest) {
            warnings.add("A state relaxes " + Digits.brief(traits.stiffness(), 2)
                    + " times within the duration. At so long a step it keeps"
                    + " a memory of its start, which the step's error may not show. Set ensemble.dt to "
                    + Digits.brief(0.9 * longest, 2) + " or less.");
        }

        return new SchemeChoice(
                traits.time() == Smoothness.JUMPING ? scheme.acrossBreaks() : scheme,
                equation,
                weakOrder(scheme),
                strongOrder(scheme),
                List.copyOf(warnings));
    }

    private int weakOrder(Integrator scheme) {
        boolean boundary = problem.states().stream()
                        .flatMap(state -> state.walls().stream())
                        .anyMatch(walls -> walls.kind() != Wall.CLIP)
                || problem.observables().stream().anyMatch(observable -> observable.kind() == Observable.Kind.PASSAGE);
        boolean smoothInTime = traits.time() == Smoothness.JUMPING
                ? problem.breaks().length > 0 || traits.jumpsAtFixedTimes()
                : traits.time() != Smoothness.STEEP;
        boolean suits = traits.isAdditive() || !scheme.equals(Integrator.heun());
        return suits && traits.isSmooth() && smoothInTime && !boundary ? scheme.weakOrder() : 1;
    }

    private double strongOrder(Integrator scheme) {
        boolean lipschitz = traits.drift().smoothness().compareTo(Smoothness.KINKED) <= 0
                && traits.noise().smoothness().isSmooth();
        boolean iterated = !scheme.equals(Integrator.eulerMaruyama()) && !scheme.equals(Integrator.heun());
        return lipschitz && (traits.isAdditive() || (iterated && Commutativity.holds(problem, equation))) ? 1 : 0.5;
    }
}
