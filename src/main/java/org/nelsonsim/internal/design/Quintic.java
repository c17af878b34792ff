package org.nelsonsim.internal.design;

/**
 * A quintic from one value to another, with no acceleration at either end and no speed at the last.
 *
 * @param startSpeed its rate of change at the start
 */
record Quintic(double from, double to, double startSpeed, double duration) {
    double at(double time) {
        double tau = time / duration;
        double rest = 1 - tau;
        return from
                + (to - from) * tau * tau * tau * (10 + tau * (6 * tau - 15))
                + startSpeed * time * rest * rest * rest * (1 + 3 * tau);
    }

    double speed(double time) {
        double tau = time / duration;
        double rest = 1 - tau;
        return rest * rest * ((to - from) * 30 * tau * tau / duration + startSpeed * (1 - 3 * tau) * (1 + 5 * tau));
    }

    double acceleration(double time) {
        double tau = time / duration;
        return 12
                * tau
                * (1 - tau)
                * (5 * (to - from) * (1 - 2 * tau) / duration - startSpeed * (3 - 5 * tau))
                / duration;
    }
}
