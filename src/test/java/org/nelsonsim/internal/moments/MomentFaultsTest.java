package org.nelsonsim.internal.moments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Outcome;

/** Plants a fault in one route of the bath's scenario at a time, and leaves the other three right. */
class MomentFaultsTest {
    enum Fault {
        NONE,
        NO_POSITION_DIFFUSION,
        FRICTION_SIGN,
        NO_GRAVITY,
        LATE_CENTRE;

        HarmonicSystem in(HarmonicSystem right) {
            Medium.Inertial medium = (Medium.Inertial) right.medium();
            Drive drive = right.drive();
            double delay = this == LATE_CENTRE ? 0.01 * drive.duration() : 0;
            return new HarmonicSystem(
                    new Medium.Inertial(
                            medium.hbar(),
                            medium.mass(),
                            this == FRICTION_SIGN ? -medium.damping() : medium.damping(),
                            this == NO_POSITION_DIFFUSION ? 0 : medium.positionDiffusion(),
                            medium.momentumDiffusion()),
                    this == NO_GRAVITY ? 0 : right.weight(),
                    new Drive(
                            drive.knots(),
                            drive.initial(),
                            (piece, time) -> drive.on(piece, time)
                                    .withPosition(drive.before(time - delay).position()),
                            drive.kicks()),
                    right.last(),
                    right.start(),
                    right.target());
        }
    }

    private static List<String> failures(AxisScenario axis, Fault fault, String route) {
        Model model = Cases.model(axis);
        Timeline timeline = model.timeline();
        double end = timeline.last();
        HarmonicSystem right = HarmonicSystem.of(axis.system());
        HarmonicSystem wrong = fault.in(right);
        double diffusion = axis.settings().protocol().particle().diffusion();
        GaussianMoments moments = new GaussianMoments(route.equals("ermakov") ? wrong : right, end);
        HarmonicSystem guided = route.equals("variance") || route.equals("langevin") ? wrong : right;
        Analogue analogue = new Analogue(guided, TransitionHistory.of(guided, end), diffusion, end);
        // The alarms are shared as among all three ensembles of a whole run.
        LinearEnsemble.Setup setup = new LinearEnsemble.Setup(axis, timeline, moments, 4);
        RoutePlan other = switch (route) {
            case "langevin" -> LinearEnsemble.of(setup, analogue);
            case "wigner" -> LinearEnsemble.wigner(setup, TransitionHistory.of(wrong, end));
            default -> MomentRoute.of(analogue, timeline);
        };
        Results results = new Results(model);
        RunContext context = new RunContext() {
            @Override
            public Kernel kernel() {
                return Kernel.fastest();
            }

            @Override
            public Checkpointing checkpointing() {
                return Checkpointing.NONE;
            }

            @Override
            public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
                return ensemble.simulate(ExecutionOptions.of(new Execution(1, kernel())));
            }
        };
        other.run(context, results);
        MomentRoute.of(RouteName.of(Route.ERMAKOV), moments, timeline).run(context, results);
        return Cases.agreement(
                model.criteria().stream()
                        .flatMap(criterion -> criterion.judge(results).stream())
                        .toList(),
                Outcome.FAIL);
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aFaultInEitherDeterministicRouteIsCaught(Fault fault) {
        AxisScenario axis = Cases.read("bath", "validation.routes=[\"variance\",\"ermakov\"]");
        for (String route : List.of("variance", "ermakov")) {
            assertThat(failures(axis, fault, route).isEmpty()).as(route).isEqualTo(fault == Fault.NONE);
        }
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aFaultInEitherEnsembleIsCaught(Fault fault) {
        AxisScenario axis = Cases.read(
                "bath",
                "validation.routes=[\"variance\",\"ermakov\"]",
                "ensemble.trajectories=1000000",
                "record.points=31",
                "record.hold_points=20");
        for (String route : List.of("langevin", "wigner")) {
            List<String> failures = failures(axis, fault, route);
            assertThat(failures.contains(route + ".equation")).as(route).isEqualTo(fault != Fault.NONE);
            // The late centre moves the mean by 1% of the duration times its speed: three standard errors here.
            if (fault != Fault.LATE_CENTRE) {
                assertThat(failures.contains(route + ".variance") || failures.contains(route + ".mean"))
                        .as(route)
                        .isEqualTo(fault != Fault.NONE);
            }
        }
    }

    /** A move that is a hundred times longer has a hundred times the signal: thirty standard errors of 10,000 paths. */
    @ParameterizedTest
    @ValueSource(strings = {"langevin", "wigner"})
    void samplingCatchesALateCentreInALongerMove(String route) {
        AxisScenario axis = Cases.read(
                "bath",
                "validation.routes=[\"variance\",\"ermakov\"]",
                "ensemble.trajectories=10000",
                "final.position=80");
        assertThat(failures(axis, Fault.NONE, route)).isEmpty();
        assertThat(failures(axis, Fault.LATE_CENTRE, route)).contains(route + ".mean", route + ".equation");
    }
}
