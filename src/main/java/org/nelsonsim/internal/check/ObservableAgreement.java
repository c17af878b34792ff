package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.sampling.EnsembleEstimates;
import org.nelsonsim.internal.sampling.EquationChecks;
import org.nelsonsim.validate.Check;

/** Compares a typed equation's ensemble with each deterministic route, and all of them with what the user expects. */
public record ObservableAgreement(EquationProblem problem) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return EquationChecks.judge(
                problem,
                results.timeline().times(),
                results.one(EnsembleEstimates.class),
                results.all(ReferenceSolution.class));
    }

    @Override
    public double alarmShare() {
        return 1;
    }
}
