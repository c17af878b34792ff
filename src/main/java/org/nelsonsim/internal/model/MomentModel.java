package org.nelsonsim.internal.model;

import java.util.List;
import java.util.function.Function;
import org.nelsonsim.internal.moments.GaussianMoments;
import org.nelsonsim.internal.moments.HarmonicSystem;
import org.nelsonsim.internal.moments.LinearEnsemble;
import org.nelsonsim.internal.moments.MomentCosts;
import org.nelsonsim.internal.moments.MomentResponse;
import org.nelsonsim.internal.moments.TransitionHistory;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.scenario.Route;

/** What the models of a Gaussian state in a harmonic trap have in common. */
abstract class MomentModel extends AxisModel {
    static final String VARIANCE = Route.VARIANCE.toString();
    static final String LANGEVIN = Route.LANGEVIN.toString();

    final HarmonicSystem system;
    final GaussianMoments moments;

    /** A second solution, from the paths' own equation. */
    final TransitionHistory paths;

    private final DriveResponse response;

    MomentModel(AxisRequest request) {
        super(request);
        system = HarmonicSystem.of(request.system());
        moments = new GaussianMoments(system, request.timeline().last());
        paths = TransitionHistory.of(system, request.timeline().last());
        response = new MomentResponse(system, paths);
    }

    @Override
    DriveResponse response() {
        return response;
    }

    @Override
    List<Object> ownGivens() {
        return List.of(new TargetState(system.target().mean(), system.target().variance()), moments);
    }

    /** For ensembles whose false alarms are shared among so many samples. */
    LinearEnsemble.Setup setup(int samples) {
        return new LinearEnsemble.Setup(request.scenario(), request.timeline(), moments, samples);
    }

    ProtocolCosts costs(Function<MomentCosts, Costs> kind) {
        return new ProtocolCosts(request.settings().protocol(), kind.apply(new MomentCosts(system, moments)));
    }
}
