package org.nelsonsim.internal.report;

import java.util.Comparator;
import java.util.List;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** The checks of a run as HTML: the failed, then the inconclusive, and the passed ones folded away. */
record CheckList(Verdict verdict, Units units) {
    /** More would push the figures far down a phone's screen. */
    private static final int MOST_OPEN = 6;

    private static final List<String> HEADER =
            List.of("check", "outcome", "group", "statistic", "threshold", "p-value", "time", "finding");

    private static final String NOTE =
            "<p class=\"caption\">A statistical check gives its worst time, in standard errors beyond what the scheme's bias explains."
                    + " Its p-value is corrected for all the tests of the run, so it fails when that is under the false-alarm rate.</p>\n";

    String html() {
        List<Check> others = verdict.checks().stream()
                .filter(check -> check.outcome() != Outcome.PASS)
                .sorted(Comparator.comparing(Check::outcome)
                        .thenComparing(this::isRequired)
                        .reversed())
                .toList();
        List<Check> passed = verdict.checks().stream()
                .filter(check -> check.outcome() == Outcome.PASS)
                .toList();
        int open = Math.min(MOST_OPEN, others.size());
        return "<section id=\"checks\" aria-label=\"Checks\">\n"
                + (open == 0 ? "" : "<h2>Checks that did not pass</h2>\n" + table(others.subList(0, open)) + NOTE)
                + folded(others.subList(open, others.size()), " more did not pass", "")
                + folded(passed, passed.size() == 1 ? " check passed" : " checks passed", open == 0 ? NOTE : "")
                + "</section>\n";
    }

    private boolean isRequired(Check check) {
        return verdict.required().contains(check.group());
    }

    private String folded(List<Check> checks, String summary, String note) {
        return checks.isEmpty()
                ? ""
                : "<details><summary>" + checks.size() + summary + "</summary>\n" + table(checks) + note
                        + "</details>\n";
    }

    private String table(List<Check> checks) {
        AxisUnit time = AxisUnit.of(
                units.si() ? "s" : "",
                AxisUnit.largest(verdict.checks().stream().mapToDouble(Check::time)));
        return HtmlTable.of(
                HEADER,
                checks.stream()
                        .map(check -> List.<Object>of(
                                check.name(),
                                check.outcome(),
                                check.group() + (isRequired(check) ? "" : " (not required)"),
                                check.statistic(),
                                check.threshold(),
                                check.pValue(),
                                new HtmlTable.Numeral(Double.isNaN(check.time()) ? "" : time.text(check.time(), 6)),
                                check.message()))
                        .toList());
    }
}
