package org.nelsonsim.internal.measured;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;

/** What the summary says of measured tracks. */
public record DataFacts(DataRun data) implements StudyResult {
    @Override
    public List<Fact> facts(Units units) {
        List<Fact> facts = new ArrayList<>();
        Frames frames = data.frames();
        facts.add(new Fact(
                "data",
                Digits.count(frames.size())
                        + (frames.size() == 1 ? " frame in " : " frames in ")
                        + Digits.count(frames.repeats())
                        + (frames.repeats() == 1 ? " repeat" : " repeats")));
        List<String> measured = Stream.of(
                        described(data.rests() ? "variance " : "final variance ", data.finalVariance(), "m²", units),
                        data.rests() ? "" : described("work ", data.work(), "J", units))
                .filter(text -> !text.isEmpty())
                .toList();
        if (!measured.isEmpty()) {
            facts.add(new Fact("measured", String.join(", ", measured)));
        }
        for (Parameter parameter : data.request().asked()) {
            facts.add(new Fact(
                    "fit " + parameter,
                    data.fitted(parameter)
                            .map(found -> described("", found, unit(parameter), units)
                                    + againstStated(parameter, found, units))
                            .orElse("not determined")));
        }
        return facts;
    }

    private String againstStated(Parameter parameter, DataRun.Estimate found, Units units) {
        double stated = data.value(parameter, data.request().stated());
        return parameter == Parameter.GAIN || parameter == Parameter.DRAG
                ? ", which is " + Digits.brief(Math.abs(found.value() - stated) / found.error(), 2)
                        + " standard errors from the scenario's "
                        + (parameter == Parameter.GAIN ? Digits.brief(stated) : units.of(stated, unit(parameter)))
                : "";
    }

    private static String unit(Parameter parameter) {
        return switch (parameter) {
            case GAIN, DIFFUSION -> "";
            case DRAG -> "kg/s";
            case LOCALISATION_ERROR, CENTER -> "m";
            case EXPOSURE, START -> "s";
        };
    }

    private static String described(String name, DataRun.Estimate estimate, String unit, Units units) {
        if (Double.isNaN(estimate.value())) {
            return "";
        }
        Units shown = unit.isEmpty()
                ? new Units(false)
                : units.alike(estimate.value(), Double.isFinite(estimate.error()) ? estimate.error() : 0);
        return name
                + (Double.isNaN(estimate.error())
                        ? shown.of(estimate.value(), unit)
                        : shown.first(estimate.value(), unit) + " ± " + shown.of(estimate.error(), 2, unit));
    }

    @Override
    public List<String> notes(Units units) {
        List<String> notes = new ArrayList<>(List.of(data.frames().note()));
        List<String> unresolved = data.fit().unresolved().stream()
                .filter(data.request().asked()::contains)
                .map(Parameter::toString)
                .toList();
        if (unresolved.size() > 1) {
            notes.add("These data cannot tell " + String.join(" and ", unresolved)
                    + " apart, so they get no number. Take one of them out of --fit, and state its value.");
        } else if (!unresolved.isEmpty()) {
            notes.add("These data do not determine " + unresolved.get(0)
                    + ", so it gets no number. Take it out of --fit, and state its value.");
        }
        long left = data.frames().size() - data.innovations().count();
        if (left > 0) {
            notes.add("A quantum particle is taken as prepared anew for each repeat, so the " + Digits.count(left)
                    + " frames after the reset are left out.");
        }
        return notes;
    }
}
