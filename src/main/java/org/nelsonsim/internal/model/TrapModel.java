package org.nelsonsim.internal.model;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/** What the models of a particle in a trap have in common. */
abstract sealed class TrapModel implements Model permits BeadModel, GaussianModel, LevelModel, AnharmonicModel {
    final Request request;

    TrapModel(Request request) {
        this.request = request;
    }

    abstract Optional<EnsemblePlan> ensembles();

    abstract Optional<WaveRoute> wave();

    abstract Appearance appearance();

    /** The groups that cannot be asked of this run, though the scenario may require them. */
    Set<Group> waived() {
        return Set.of();
    }

    Scenario scenario() {
        return request.scenario();
    }

    @Override
    public List<Object> givens() {
        return List.of(scenario(), appearance());
    }

    /** Released programs require all groups, whether or not they export a waveform. */
    @Override
    public Set<Group> required(List<Check> checks) {
        Set<Group> required = EnumSet.copyOf(scenario().validation().require());
        if (scenario().export().isEmpty()) {
            required.remove(Group.PLAYBACK);
        }
        required.removeAll(waived());
        return required;
    }

    @Override
    public Timeline timeline() {
        return request.timeline();
    }

    /** These are a stored format. */
    @Override
    public List<Integer> fingerprints() {
        Protocol protocol = request.protocol();
        return List.of(
                Arrays.hashCode(timeline().times()),
                Arrays.hashCode(timeline().sample(protocol.stiffness()::after)),
                Arrays.hashCode(timeline().sample(protocol.classicalStiffness()::after)),
                ensembles()
                        .map(plan -> List.of(plan.trajectories(), plan.grid().fingerprint()))
                        .hashCode(),
                wave().map(WaveRoute::plan)
                        .map(plan -> List.of(
                                plan.size().points(),
                                plan.size().span().length() / 2,
                                plan.steps().fingerprint()))
                        .hashCode());
    }

    static <T> List<T> present(List<Optional<? extends T>> candidates) {
        return candidates.stream().<T>flatMap(Optional::stream).toList();
    }

    static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }
}
