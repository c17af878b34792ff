package org.nelsonsim.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.route.TravellingWaveRoute;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Nelson's paths under the density matrix, with the whole false-alarm rate to themselves. */
class BathFalseAlarmsTest {
    private static final double RATE = 0.05;

    private static AxisRequest bath(int seed) {
        List<String> overrides = List.of(
                "ensemble.seed=" + seed,
                "ensemble.trajectories=16384",
                "record.points=6",
                "record.hold=0",
                "validation.false_alarm_rate=" + RATE);
        return new AxisRequest(
                ScenarioFile.read(Path.of("validation/cases/bath.toml"), overrides)
                        .system()
                        .orElseThrow()
                        .axes()
                        .get(0),
                true);
    }

    /** The matrix does not depend on the seed, so all runs share one. The count is at most binomial. */
    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void falseAlarmsStayWithinTheRate() {
        int seeds = Runs.FULL ? 500 : 8;
        TravellingWaveRoute wave = GridRoutes.wave(bath(1), new GridProblem(bath(1).system()), true);
        Map<Outcome, Long> outcomes = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new PlannedRun(new PathsAlone(bath(seed), wave)).run(Execution.automatic()))
                .collect(Collectors.groupingBy(run -> run.verdict().outcome(), Collectors.counting()));
        System.out.println("Nelson's paths in a bath: " + outcomes);
        assertThat(outcomes).doesNotContainKey(Outcome.INCONCLUSIVE);
        assertThat(outcomes.getOrDefault(Outcome.FAIL, 0L)).isLessThanOrEqualTo(Runs.most(seeds, RATE));
    }

    private record PathsAlone(AxisRequest request, TravellingWaveRoute wave) implements Model {
        @Override
        public List<Object> givens() {
            return List.of(request.settings(), request.scenario());
        }

        @Override
        public Timeline timeline() {
            return request.timeline();
        }

        @Override
        public List<RoutePlan> routes() {
            return new GridRoutes(wave, request, true, 1).routes();
        }

        @Override
        public List<Study> studies() {
            return List.of();
        }

        @Override
        public List<Criterion> criteria() {
            return List.of(new EnsembleAgreement());
        }

        @Override
        public Set<Group> required(List<Check> checks) {
            return Set.of(Group.AGREEMENT);
        }

        @Override
        public List<Integer> fingerprints() {
            return List.of();
        }
    }
}
