package org.nelsonsim.internal.formula;

import java.util.List;

/** Formulas outside a scenario. */
public final class Formulas {
    private Formulas() {}

    /** The value of a formula with no variable. A fault blames {@code key}. */
    public static double constant(String text, String key) {
        return new FormulaParser(text, List.of(), key).parse().value(new double[0]);
    }
}
