package org.nelsonsim.internal.report;

import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.validate.Outcome;

/** How a case of a sweep or a comparison ended. Each has a symbol of its own, so none is known by its colour alone. */
enum CaseStatus {
    PASS("pass", Ink.BLUE),
    FAIL("fail", new Ink(Ink.VERMILION.color(), 5, Ink.Dash.SOLID, Ink.Symbol.TRIANGLE)),
    INCONCLUSIVE("inconclusive", new Ink(Ink.ORANGE.color(), 5, Ink.Dash.SOLID, Ink.Symbol.DIAMOND)),
    REFUSED("refused", Ink.BLACK.thick()),
    NO_VERDICT("no verdict", Ink.PURPLE);

    private final String word;
    private final Ink ink;

    CaseStatus(String word, Ink ink) {
        this.word = word;
        this.ink = ink;
    }

    static CaseStatus of(CaseRow row) {
        if (row.cells().get("verdict") instanceof Outcome outcome) {
            return switch (outcome) {
                case PASS -> PASS;
                case FAIL -> FAIL;
                case INCONCLUSIVE -> INCONCLUSIVE;
            };
        }
        return row.cells().containsKey("verdict") ? REFUSED : NO_VERDICT;
    }

    Ink ink() {
        return ink;
    }

    @Override
    public String toString() {
        return word;
    }
}
