package org.nelsonsim.protocol;

/** A width that makes a change in a given time, with no speed and no acceleration at either end. */
record Quintic(double from, double change, double duration) {
    double at(double time) {
        double tau = time / duration;
        return from + change * tau * tau * tau * (10 + tau * (6 * tau - 15));
    }

    double speed(double time) {
        double tau = time / duration;
        double both = tau * (1 - tau);
        return change * 30 * both * both / duration;
    }

    double acceleration(double time) {
        double tau = time / duration;
        return change * 60 * (tau * (1 - tau)) * (1 - 2 * tau) / (duration * duration);
    }
}
