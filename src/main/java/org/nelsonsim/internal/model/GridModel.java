package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.SurvivalArrival;
import org.nelsonsim.internal.check.TravellingGridAgreement;
import org.nelsonsim.internal.comoving.FrameDrift;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.comoving.GridResponse;
import org.nelsonsim.internal.comoving.Trial;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Schedule;

/** A quantum state that is not Gaussian: one beyond the harmonic trap, or an excited level. Only a grid can follow it. */
final class GridModel extends AxisModel {
    private final GridProblem problem;
    private final boolean nelson;
    private @Nullable GridRoutes grid;
    private @Nullable DriveResponse response;

    GridModel(AxisRequest request) {
        super(request);
        List<String> asked = request.routes(List.of(GridRoutes.WAVE, GridRoutes.NELSON));
        problem = new GridProblem(request.system());
        nelson = asked.contains(GridRoutes.NELSON);
    }

    /** Solved when first needed, for {@link #response} does without it. */
    private synchronized GridRoutes grid() {
        if (grid == null) {
            // No other route could tell whether the state arrives.
            grid = new GridRoutes(GridRoutes.wave(request, problem, true), request, nelson, 1);
        }
        return grid;
    }

    @Override
    public List<RoutePlan> routes() {
        return grid().routes();
    }

    @Override
    synchronized DriveResponse response() {
        if (response == null) {
            response =
                    GridResponse.planned(problem, timeline(), request.settings().wave());
        }
        return response;
    }

    @Override
    List<Object> ownGivens() {
        return List.of(new TargetState(problem.target().mean(), problem.target().variance()));
    }

    @Override
    List<Study> ownStudies() {
        return List.of(
                results -> Optional.of(new ProtocolCosts(request.settings().protocol(), costs())), Arrival::of);
    }

    /** The work and the roughness are those of a classical analogue, which this state does not have. */
    private Costs costs() {
        Trial check = grid().wave().solution().second();
        Drive drive = request.system().drive();
        Schedule stiffness = drive.schedule(TrapSetting::stiffness);
        double[] mesh = Sorted.until(check.steps().edges(), drive.duration());
        return new Costs(
                check.energyCost(),
                check.phaseCost(),
                Double.NaN,
                Double.NaN,
                -stiffness.map(value -> -value).largest(mesh),
                stiffness.largest(mesh),
                Double.NaN);
    }

    @Override
    List<Criterion> ownCriteria() {
        Body.Quantum body = (Body.Quantum) request.system().body();
        return List.of(
                new TravellingGridAgreement(),
                new EnsembleAgreement(),
                new FidelityArrival(Optional.empty(), body.bath().heating() == 0),
                new SurvivalArrival(request.scenario().minSurvival()));
    }

    @Override
    List<Integer> ownFingerprints() {
        return grid().fingerprints();
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("Quantum trap", false)),
                "The stiffness κ(t) of the trap's harmonic part. This state has no classical analogue.",
                Optional.empty(),
                Optional.empty(),
                "density",
                FrameDrift.hasNodes(problem) ? 2 : 4);
    }
}
