package org.nelsonsim.internal.sampling;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;

/**
 * The first place at which paths were not finite.
 *
 * @param index of a state, or the number of states plus the index of an observable
 */
record Divergence(double time, int index) {
    /** The kernel holds its normals scaled, so a larger factor overflows. */
    private static final double LARGEST_INCREMENT = 1e38;

    static final Divergence NONE = new Divergence(PathModel.NEVER, 0);

    boolean happened() {
        return time < PathModel.NEVER;
    }

    Divergence or(Divergence other) {
        return other.time < time ? other : this;
    }

    InputException explain(PathModel model, double dt) {
        EquationProblem problem = model.problem;
        String where = " is not finite on some path by t = " + Digits.brief(time, 4) + ", with the scheme "
                + model.scheme.integrator() + " and steps of " + Digits.brief(dt, 3) + ". ";
        String steps = problem.settings().dt().isPresent()
                ? "If the step is too long, remove ensemble.dt or make it smaller. "
                : "";
        String schemes =
                problem.settings().scheme().filter(name -> !name.equals("auto")).isPresent()
                        ? "If the drift is stiff, remove ensemble.scheme. "
                        : "";
        if (index >= model.states) {
            String name = problem.observables().get(index - model.states).name();
            return new InputException(
                    "observe." + name,
                    "the observable " + name + where + steps
                            + "Give it a formula that is defined wherever a path can go, as sqrt(max(x, 0)) is, or give the state"
                            + " a min or a max with wall = \"clip\".");
        }
        String name = problem.states().get(index).name();
        if (problem.states().get(index).noise().stream()
                .anyMatch(term -> term.amplitude() instanceof Formula.Constant constant
                        && Math.abs(constant.number()) * Math.sqrt(dt) > LARGEST_INCREMENT)) {
            return new InputException(
                    "state." + name + ".noise",
                    "the noise of " + name + " moves it by over 1e38 in a step, which is the limit. Measure " + name
                            + " in a larger unit.");
        }
        return new InputException(
                "state." + name,
                "the state " + name + where + steps + schemes
                        + "If a formula is not defined there, as sqrt is not below 0, give the state in it a min or a max with"
                        + " wall = \"clip\". If it is infinite at some position, as 1/x and log(x) are at 0, put the start and the wall a little way from it; if at some time, end the duration before. If the solution itself runs away, end each path before it does: give "
                        + name
                        + " a min and a max with wall = \"absorb\".");
    }
}
