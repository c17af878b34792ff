package org.nelsonsim.internal.classical;

/** Evenly spaced nodes, at whole multiples of the spacing. */
record EvenAxis(double low, double high, double spacing) {
    int size() {
        return (int) Math.min(1e6, Math.ceil(high / spacing) - Math.floor(low / spacing) + 1);
    }

    double at(int node) {
        return (Math.floor(low / spacing) + node) * spacing;
    }

    EvenAxis changed(double lower, double higher, double finer) {
        return new EvenAxis(low - lower * (high - low), high + higher * (high - low), spacing / finer);
    }
}
