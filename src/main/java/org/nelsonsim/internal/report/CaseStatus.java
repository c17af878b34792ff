package org.nelsonsim.internal.report;

import java.util.Locale;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.validate.Outcome;

/** How a case of a sweep or a comparison ended. Each has a symbol of its own, so none is known by its colour alone. */
enum CaseStatus {
    PASS,
    FAIL,
    INCONCLUSIVE,
    REFUSED,
    NO_VERDICT;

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
        return switch (this) {
            case PASS -> Ink.BLUE;
            case FAIL -> new Ink(Ink.VERMILION.color(), 5, Ink.Dash.SOLID, Ink.Symbol.TRIANGLE);
            case INCONCLUSIVE -> new Ink(Ink.ORANGE.color(), 5, Ink.Dash.SOLID, Ink.Symbol.DIAMOND);
            case REFUSED -> Ink.BLACK.thick();
            case NO_VERDICT -> Ink.PURPLE;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
