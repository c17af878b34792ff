package org.nelsonsim.internal.report;

import org.nelsonsim.internal.numerics.Digits;

/** Puts units on numbers and on the labels of axes. */
record Units(boolean si) {
    String of(double value, String unit) {
        return Digits.brief(value) + (si ? " " + unit : "");
    }

    String label(String label, String unit) {
        return label + " (" + (si ? unit : "scenario units") + ")";
    }

    String time() {
        return label("time t", "s");
    }

    String stiffness(String label) {
        return label(label, "N/m");
    }

    String variance(String label) {
        return label(label, "m²");
    }

    String length(String label) {
        return label(label, "m");
    }

    String density(String label) {
        return label + (si ? " (1/m)" : " (1/length)");
    }
}
