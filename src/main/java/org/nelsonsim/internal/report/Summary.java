package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.SystemScenario;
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
        String parties = result.found(DataRun.class).isPresent()
                ? "data and the routes"
                : routes().equals(List.of("wave"))
                                && verdict.checks().stream()
                                        .anyMatch(check -> check.name().equals("wave.grid"))
                        ? "wave's two grids"
                        : "routes";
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
        if (hasNothingToCompare()) {
            return "By the one route that ran, " + arrival + optional(Group.ARRIVAL) + "." + playback;
        }
        return agreement + optional(Group.AGREEMENT) + (alike ? ", and " : ", but ") + (modelEnds ? "in it " : "")
                + arrival + optional(Group.ARRIVAL) + "." + fit() + playback;
    }

    private String fit() {
        List<String> fitted = result.found(DataRun.class).stream()
                .flatMap(data -> data.request().asked().stream())
                .map(Object::toString)
                .toList();
        return fitted.isEmpty() ? "" : " The data are judged with the fitted " + String.join(" and ", fitted) + ".";
    }

    /** Some systems have a single deterministic route, so a design of theirs lacks nothing. */
    private boolean hasNothingToCompare() {
        return (result.found(AxisScenario.class).isPresent()
                        || result.found(SystemScenario.class).isPresent())
                && verdict.of(Group.AGREEMENT).isEmpty()
                && !verdict.required().contains(Group.AGREEMENT)
                && verdict.of(Group.ARRIVAL).isPresent()
                && routes().stream().distinct().count() == 1;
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
        Map<String, String> facts = new LinkedHashMap<>();
        MomentHistory.of(result).ifPresent(moments -> facts.putAll(moments.facts(units)));
        studies().flatMap(study -> study.facts(units).stream()).forEach(fact -> facts.put(fact.label(), fact.text()));
        facts.computeIfPresent("duration", (label, text) -> units.of(result.duration(), "s"));
        addSimulation(facts);
        return facts;
    }

    /** What was run, and then the main numbers. */
    Map<String, String> facts(ScenarioFile file, Units units) {
        Map<String, String> facts = new Subject(file.filled(), units).facts();
        facts.putAll(facts(units));
        return facts;
    }

    private Stream<StudyResult> studies() {
        return result.results().all(StudyResult.class).stream();
    }

    private List<String> routes() {
        return result.results().routes().stream()
                .map(route -> route.name().key())
                .toList();
    }

    private void addSimulation(Map<String, String> facts) {
        facts.put("routes", routes().isEmpty() ? "none" : String.join(", ", routes()));
        result.ensembleSize().ifPresent(size -> {
            facts.put(
                    "ensembles",
                    Digits.count(size.trajectories()) + " trajectories, " + Digits.count(size.steps()) + " "
                            + size.scheme() + " steps, seed "
                            + result.scenario().ensemble().seed());
            facts.put(
                    "resolution",
                    Digits.percent(size.resolution()) + " of the variance, at a false-alarm rate of "
                            + Digits.brief(result.scenario().validation().falseAlarmRate()));
        });
    }

    /** The notes on how the input was read, and then those of the studies that the verdict has not said already. */
    List<String> notes(Units units, List<String> reading) {
        List<String> notes = new ArrayList<>(reading);
        studies()
                .flatMap(study -> study.notes(units).stream())
                .filter(note -> !evidence().contains(note))
                .forEach(notes::add);
        return notes;
    }

    /** For a terminal. */
    String text(ScenarioFile file) {
        return text(
                result.scenario().title(),
                verdict.outcome().name() + ": " + reason(),
                evidence(),
                facts(file, new Units(file.si())),
                notes(new Units(file.si()), file.notes()));
    }

    static String text(
            String title, String verdict, List<String> evidence, Map<String, String> facts, List<String> notes) {
        StringBuilder text = new StringBuilder(title.replaceAll("\\p{Cntrl}", " ")).append("\n\n");
        text.append(verdict).append('\n');
        evidence.forEach(message -> text.append("  ").append(message).append('\n'));
        text.append('\n');
        facts.forEach((label, value) -> text.append("  ")
                .append(label)
                .append(" ".repeat(Math.max(1, 12 - label.length())))
                .append(value)
                .append('\n'));

        notes.forEach(note -> text.append("\nNote: ").append(note));
        return text.append(notes.isEmpty() ? "" : "\n").toString();
    }
}
