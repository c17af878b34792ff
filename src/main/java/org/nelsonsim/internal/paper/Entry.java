package org.nelsonsim.internal.paper;

import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.optimal.Cost;

/** One protocol of the paper, as a scenario. A weight or duration that it does not have is NaN. */
record Entry(String kind, double lambda, double mu, String keys) {
    static Entry optimal(Cost cost, double lambda, double mu) {
        return new Entry(
                cost.toString(),
                lambda,
                mu,
                expansion("type = 'optimal'\ncost = '" + cost + "'\nlambda = " + Digits.exact(lambda) + "\nmu = "
                        + Digits.exact(mu)));
    }

    static Entry polynomial(double duration) {
        return new Entry(
                "polynomial, T = " + Digits.brief(duration, 4),
                Double.NaN,
                Double.NaN,
                expansion("type = 'polynomial'\nduration = " + Digits.exact(duration)));
    }

    static Entry step(double epsilon) {
        return new Entry(
                "smooth step, ε = " + Digits.brief(epsilon),
                Double.NaN,
                Double.NaN,
                "initial.classical_stiffness = 2\nfinal.classical_stiffness = 4\n[protocol]\ntype = 'smooth-step'\nepsilon = "
                        + Digits.exact(epsilon));
    }

    private static String expansion(String protocol) {
        return "initial.variance = 1\nfinal.variance = 2\n[protocol]\n" + protocol;
    }

    boolean isOptimal() {
        return !Double.isNaN(lambda);
    }

    String weights() {
        return "λ = " + Digits.brief(lambda) + ", μ = " + Digits.brief(mu);
    }

    String name() {
        return isOptimal() ? kind + " optimum, " + weights() : kind;
    }
}
