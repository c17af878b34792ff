package org.nelsonsim.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

class ReferenceProtocolsTest {
    static List<Reference> polynomials() {
        return Reference.table("polynomial");
    }

    static List<Reference> controls() {
        return Reference.table("controls");
    }

    static List<Reference> steps() {
        return Reference.table("step");
    }

    @ParameterizedTest
    @MethodSource("polynomials")
    void thePolynomialAndTheBounds(Reference row) {
        FinishedRun result = Runs.design(Runs.example("polynomial", "protocol.duration=" + row.text("duration")));
        Transition transition = result.scenario().protocol().transition();

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.costs().energy() / row.get("energy_cost")).isCloseTo(1, within(1e-8));
        assertThat(result.costs().phase() / row.get("phase_cost")).isCloseTo(1, within(1e-8));
        assertThat(result.costs().stiffnessMin() / row.get("stiffness_min")).isCloseTo(1, within(1e-8));
        assertThat(result.costs().stiffnessMax() / row.get("stiffness_max")).isCloseTo(1, within(1e-8));
        assertThat(transition.energyBound(row.get("duration")) / row.get("energy_bound"))
                .isCloseTo(1, within(1e-8));
        assertThat(transition.phaseBound(row.get("duration")) / row.get("phase_bound"))
                .isCloseTo(1, within(1e-8));
    }

    @ParameterizedTest
    @MethodSource("controls")
    void quenchesAndRampsAgreeAndDoNotArrive(Reference row) {
        FinishedRun result = Runs.design(Runs.example(
                "quench", "protocol.type=" + row.text("type"), "protocol.duration=" + row.text("duration")));

        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(result.verdict().of(Group.ARRIVAL)).contains(Outcome.FAIL);
        assertThat(result.variance(Route.ERMAKOV).orElseThrow()[result.end()])
                .isCloseTo(row.get("variance_at_end"), within(1e-8));
        assertThat(result.variance(Route.VARIANCE).orElseThrow()[result.end()])
                .isCloseTo(row.get("variance_at_end"), within(1e-8));
        assertThat(result.fidelity()).isCloseTo(row.get("fidelity"), within(1e-8));
        assertThat(result.excitation()).isCloseTo(1 / (result.fidelity() * result.fidelity()) - 1, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void theSmoothStep(Reference row) {
        FinishedRun result = Runs.design(Runs.example("smooth-step", "protocol.epsilon=" + row.text("epsilon")));
        Protocol protocol = result.scenario().protocol();
        double center = 10 * row.get("epsilon");

        assertThat(result.costs().transitionTime()).isCloseTo(row.get("transition_time"), within(5e-5));
        assertThat(protocol.variance().after(center)).isCloseTo(row.get("variance_at_center"), within(5e-8));
        assertThat(protocol.stiffness().after(center)).isCloseTo(row.get("stiffness_at_center"), within(5e-7));
        assertThat(protocol.variance().after(protocol.duration()) / 0.25 - 1).isCloseTo(1e-6, within(1e-9));
        assertThat(protocol.drive().kicks()).isEmpty();
        assertThat(result.costs().roughness()).isPositive();
    }

    @Test
    void aSmoothStepThatIsCutShortNeedsKicks() {
        FinishedRun result = Runs.design(Runs.example("smooth-step", "protocol.center=0", "protocol.duration=0.1"));

        assertThat(result.scenario().protocol().drive().kicks()).hasSize(2);
        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(result.verdict().of(Group.ARRIVAL)).contains(Outcome.FAIL);
    }

    @Test
    void theRoughnessIsMissingExactlyWhereItDiverges() {
        assertThat(Runs.design(Runs.example("quench")).costs().roughness()).isNaN();
        assertThat(Runs.design(Runs.example("quench", "protocol.type=ramp"))
                        .costs()
                        .roughness())
                .isPositive();
        assertThat(Runs.design(Runs.example("polynomial")).costs().roughness()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "work-optimal", "smooth-step", "quench"})
    void theRowsOfTheTableReplayTheProtocol(String name) {
        Protocol protocol = Runs.example(name).protocol();
        List<Sampling.Row> rows = Sampling.rows(protocol);
        double[] times =
                Sorted.union(rows.stream().mapToDouble(Sampling.Row::time).toArray());
        Map<Double, Sampling.Row> first = new HashMap<>();
        Map<Double, Sampling.Row> last = new HashMap<>();
        rows.forEach(row -> {
            first.putIfAbsent(row.time(), row);
            last.put(row.time(), row);
        });
        Schedule linear = new Schedule(Knots.of(protocol.duration(), times), (piece, time) -> {
            double from = last.get(times[piece]).stiffness();
            return from
                    + (first.get(times[piece + 1]).stiffness() - from)
                            * (time - times[piece])
                            / (times[piece + 1] - times[piece]);
        });
        List<Kick> kicks = rows.stream()
                .filter(row -> row.kick() != 0)
                .map(row -> new Kick(row.time(), row.kick()))
                .toList();
        Protocol replay = Bridge.fromStiffness(protocol.transition(), linear, kicks);

        assertThat(rows).hasSizeGreaterThanOrEqualTo(2001);
        assertThat(rows.get(0).stiffness())
                .isCloseTo(protocol.transition().initial().stiffness(), within(1e-6));
        assertThat(rows.get(rows.size() - 1).stiffness())
                .isEqualTo(protocol.transition().target().stiffness());
        assertThat(rows)
                .allSatisfy(row -> assertThat(replay.variance().after(row.time()) / row.variance())
                        .isCloseTo(1, within(1e-6)));
    }
}
