package org.nelsonsim.internal.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.Robustness;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** A result in plain words, for the terminal and the top of the page. */
public final class Summary {
    private final FinishedRun result;
    private final Verdict verdict;

    public Summary(FinishedRun result) {
        this.result = result;
        verdict = result.verdict();
    }

    /** Why the verdict is what it is, in one sentence. */
    public String reason() {
        String parties = result.data().isPresent()
                ? "data and the routes"
                : result.routes().equals(Set.of(Route.WAVE)) ? "wave's two grids" : "routes";
        List<Check> doubts = verdict.culprits(Group.AGREEMENT);
        boolean modelEnds = !doubts.isEmpty()
                && doubts.stream().allMatch(check -> check.name().startsWith("model."));
        String agreement = verdict.of(Group.AGREEMENT)
                .map(outcome -> switch (outcome) {
                    case PASS -> "The " + parties + " agree";
                    case FAIL -> "The " + parties + " disagree";
                    case INCONCLUSIVE ->
                        modelEnds
                                ? "The model does not hold for this system"
                                : "This run cannot tell whether the " + parties + " agree";
                })
                .orElse("Too few routes ran to compare them");
        String arrival = verdict.of(Group.ARRIVAL)
                .map(outcome -> switch (outcome) {
                    case PASS -> "the protocol arrives";
                    case FAIL -> "the protocol does not arrive";
                    case INCONCLUSIVE -> "it is open whether the protocol arrives";
                })
                .orElse("no route ran that could show arrival");
        boolean alike = passes(Group.AGREEMENT) == passes(Group.ARRIVAL);
        String playback = verdict.of(Group.PLAYBACK)
                .map(outcome -> switch (outcome) {
                    case PASS ->
                        verdict.required().contains(Group.PLAYBACK)
                                ? " The exported waveform, as played, arrives."
                                : "";
                    case FAIL -> " The exported waveform, as played, does NOT arrive" + optional(Group.PLAYBACK) + ".";
                    case INCONCLUSIVE -> " The exported waveform is not judged" + optional(Group.PLAYBACK) + ".";
                })
                .orElse("");
        return agreement + optional(Group.AGREEMENT) + (alike ? ", and " : ", but ") + (modelEnds ? "in it " : "")
                + arrival + optional(Group.ARRIVAL) + "." + playback;
    }

    private boolean passes(Group group) {
        return verdict.of(group).equals(Optional.of(Outcome.PASS));
    }

    private String optional(Group group) {
        return verdict.required().contains(group) || passes(group) ? "" : " (which is not required)";
    }

    /** What the first checks that did not pass have to say. */
    public List<String> evidence() {
        List<String> messages = new ArrayList<>();
        for (Group group : Group.values()) {
            verdict.culprits(group).stream()
                    .map(Check::message)
                    .filter(message -> !messages.contains(message))
                    .distinct()
                    .limit(group == Group.AGREEMENT ? 2 : 1)
                    .toList()
                    .forEach(messages::add);
        }
        return messages;
    }

    /** The main numbers, by label. */
    Map<String, String> facts(Units units) {
        Protocol protocol = result.scenario().protocol();
        Costs costs = result.costs();
        Map<String, String> facts = new LinkedHashMap<>();
        Departure departure = result.scenario().departure();
        if (departure.isHarmonic()) {
            facts.put(
                    "variance",
                    Digits.brief(departure.breadth()
                                    * protocol.transition().initial().variance()) + " to "
                            + units.of(
                                    departure.breadth()
                                            * protocol.transition().target().variance(),
                                    "m²") + (departure.level() > 0 ? ", in level " + departure.level() : ""));
        } else {
            result.variance(Route.WAVE)
                    .ifPresent(wave -> facts.put(
                            "variance",
                            Digits.brief(wave[0]) + " to " + units.of(wave[result.end()], "m²") + ", on the grid"));
        }
        List<GroundState> states = result.stationaryStates();
        for (int end = 0; end < states.size(); end++) {
            GroundState state = states.get(end);
            facts.put(
                    end == 0 ? "start" : "target",
                    "the lowest state: centre " + units.of(position(state.centre(), state), "m") + ", width "
                            + units.of(state.width(), "m") + ", energy " + units.of(state.energy(), "J"));
        }
        facts.put("duration", units.of(protocol.duration(), "s"));
        facts.put("stiffness", Digits.brief(costs.stiffnessMin()) + " to " + units.of(costs.stiffnessMax(), "N/m"));
        facts.put(
                "costs",
                (protocol.particle().quantum()
                                ? "energy " + units.of(costs.energy(), "J s") + ", phase "
                                        + units.of(costs.phase(), "s/m⁴") + ", classical "
                                : "")
                        + "work " + units.of(costs.work(), "J"));
        if (!Double.isNaN(result.fidelity())) {
            facts.put(
                    "fidelity",
                    Digits.nearOne(result.fidelity()) + " (" + Digits.brief(result.excitation(), 3)
                            + " quanta gained)");
        }
        facts.put(
                "robustness",
                result.robustness().limit(Robustness.Fault.GAIN) == 0
                        ? "none: it does not arrive even with no error"
                        : "arrival survives " + survived(Robustness.Fault.GAIN) + " in the gain, and "
                                + survived(Robustness.Fault.TIMING) + " in the timing");
        if (!departure.isHarmonic()) {
            facts.keySet().removeAll(List.of("costs", "robustness"));
        } else if (!departure.isGaussian()) {
            facts.put(
                    "costs",
                    "energy " + units.of(costs.energy(), "J s") + ", phase " + units.of(costs.phase(), "s/m⁴"));
        }
        result.waveform()
                .filter(waveform -> departure.isHarmonic())
                .ifPresent(waveform -> facts.put(
                        "waveform",
                        Digits.count(waveform.samples()) + " samples; as played, at its worst in the hold "
                                + (protocol.particle().quantum()
                                        ? "fidelity " + Digits.nearOne(1 - waveform.miss())
                                        : "the variance is off by " + Digits.percent(waveform.miss()))));
        result.thermodynamics().ifPresent(found -> {
            facts.put(
                    "mean work",
                    Digits.brief(found.work().mean()) + " ± "
                            + units.of(Digits.round(found.work().standardError(), 2, RoundingMode.UP), "J")
                            + " on the paths; heat taken in "
                            + units.of(found.heat().mean(), "J"));
            facts.put(
                    "Jarzynski",
                    Digits.brief(found.exponential().mean(), 5) + " against " + Digits.brief(found.jarzynski(), 5)
                            + ", from an effective sample of " + Digits.count(Math.round(found.effectiveSampleSize()))
                            + (found.jarzynskiIsTestable() ? "" : "; not checked, for rare paths rule this average"));
        });
        addSimulation(facts);
        return facts;
    }

    /** Round-off is no offset. */
    private static double position(double position, GroundState state) {
        return Math.abs(position) < 1e-7 * state.width() ? 0 : position;
    }

    private static String rival(String which, GroundState state, GroundState.Rival rival) {
        String place = rival.centre().isPresent()
                ? ", centred at x = " + Digits.brief(position(rival.centre().getAsDouble(), state), 4) + ","
                : "";
        return rival.isMirrorImage()
                ? "The " + which + " state breaks a symmetry: its mirror image" + place + " is as low."
                : "Another state" + place + " is nearly as low as the " + which + " one: its energy is higher by "
                        + (rival.gap() < 1e-10 * Math.abs(state.energy())
                                ? "less than round-off"
                                : "only " + Digits.brief(rival.gap(), 3))
                        + ". A slight tilt or warmth would change which one is occupied.";
    }

    private void addSimulation(Map<String, String> facts) {
        facts.put(
                "routes",
                result.routes().isEmpty()
                        ? "none"
                        : result.routes().stream().map(Route::toString).collect(Collectors.joining(", ")));
        result.ensembleSize().ifPresent(size -> {
            facts.put(
                    "ensembles",
                    Digits.count(size.trajectories()) + " trajectories, " + Digits.count(size.steps()) + " "
                            + result.scenario().ensemble().scheme() + " steps, seed "
                            + result.scenario().ensemble().seed());
            facts.put(
                    "resolution",
                    Digits.percent(size.resolution()) + " of the variance, at a false-alarm rate of "
                            + Digits.brief(result.scenario().validation().falseAlarmRate()));
        });
    }

    private String survived(Robustness.Fault fault) {
        double limit = result.robustness().limit(fault);
        return Double.isNaN(limit)
                ? "any error up to " + Digits.percent(Robustness.LARGEST)
                : "an error of " + Digits.percent(limit);
    }

    /** What not every laboratory can do, after the notes on how the input was read. */
    List<String> notes(List<String> reading) {
        List<String> notes = new ArrayList<>(reading);
        result.data().ifPresent(data -> notes.add(data.tracks().note()));
        List<GroundState> states = result.stationaryStates();
        for (int end = 0; end < states.size(); end++) {
            GroundState state = states.get(end);
            String which = end == 0 ? "initial" : "final";
            state.rival().ifPresent(other -> notes.add(rival(which, state, other)));
        }
        if (result.costs().stiffnessMin() < 0) {
            notes.add("The protocol inverts the trap: the stiffness goes down to "
                    + Digits.brief(result.costs().stiffnessMin(), 4) + ".");
        }
        if (!result.table().isFaithful() && !evidence().contains(result.table().message())) {
            notes.add(result.table().message());
        }
        List<Kick> kicks = result.scenario().protocol().drive().kicks();
        if (!kicks.isEmpty()) {
            notes.add("The protocol needs " + (kicks.size() == 1 ? "a delta kick" : kicks.size() + " delta kicks")
                    + ": "
                    + kicks.stream()
                            .limit(4)
                            .map(kick -> Digits.brief(kick.strength(), 4) + " at t = " + Digits.brief(kick.time(), 4))
                            .collect(Collectors.joining(", "))
                    + (kicks.size() > 4 ? ", and more." : "."));
        }
        return notes;
    }

    /** For a terminal. */
    String text(Units units, List<String> reading) {
        StringBuilder text = new StringBuilder(result.scenario().title().replaceAll("\\p{Cntrl}", " ")).append("\n\n");
        text.append(verdict.outcome().name()).append(": ").append(reason()).append('\n');
        evidence().forEach(message -> text.append("  ").append(message).append('\n'));
        text.append('\n');
        facts(units)
                .forEach((label, value) -> text.append("  ")
                        .append(label)
                        .append(" ".repeat(Math.max(1, 12 - label.length())))
                        .append(value)
                        .append('\n'));
        List<String> notes = notes(reading);
        notes.forEach(note -> text.append("\nNote: ").append(note));
        return text.append(notes.isEmpty() ? "" : "\n").toString();
    }
}
