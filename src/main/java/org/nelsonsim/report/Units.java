package org.nelsonsim.report;

/** Puts units on the labels of axes. */
final class Units {
    private static final String SCENARIO = " (scenario units)";

    String time() {
        return "time t" + SCENARIO;
    }

    String time(String label) {
        return label + SCENARIO;
    }

    String stiffness(String label) {
        return label + SCENARIO;
    }

    String variance(String label) {
        return label + SCENARIO;
    }

    String length(String label) {
        return label + SCENARIO;
    }

    String density(String label) {
        return label + " (1/length)";
    }
}
