package org.nelsonsim.internal.command;

import java.util.SplittableRandom;
import org.nelsonsim.Runs;

/**
 * A random harmonic scenario that has a solution. Its limits hold a polynomial of its duration, or its duration is
 * longer than that of the shortest protocol within them.
 */
final class RandomDesign {
    private final SplittableRandom random;
    private final boolean quantum;
    private final boolean si;
    private final double diffusion;
    private final double initial;
    private final double target;

    /** The mass of a quantum particle, or the drag of a classical one. */
    private final double inertia;

    private final String head;

    RandomDesign(int index) {
        random = new SplittableRandom(12_000 + index);
        quantum = random.nextInt(4) > 0;
        si = random.nextInt(4) == 0;
        diffusion = between(0.3, 3) * (si ? (quantum ? 4e-10 : 4e-13) : 1);
        inertia = between(0.3, 3) * (si ? (quantum ? 1.4e-25 : 1e-8) : 1);
        initial = between(0.3, 3) * (si ? 1e-13 : 1);
        double ratio = index % 10 == 0 ? 1e4 : between(1.1, 1e4);
        target = random.nextBoolean() ? initial * ratio : initial / ratio;
        head = "[system]\n"
                + (quantum
                        ? key("hbar", 2 * inertia * diffusion, "J s")
                                + key("mass", inertia, "kg")
                                + (si ? "" : key("drag", between(0.3, 3), ""))
                        : "kind = 'classical'\n" + key("diffusion", diffusion, "m^2/s") + key("drag", inertia, "kg/s"))
                + "[initial]\n" + key("variance", initial, "m^2")
                + "[final]\n" + key("variance", target, "m^2")
                + "[protocol]\n";
    }

    boolean quantum() {
        return quantum;
    }

    double diffusion() {
        return diffusion;
    }

    double inertia() {
        return inertia;
    }

    double initial() {
        return initial;
    }

    double target() {
        return target;
    }

    /** The scenario's text. Call it once. */
    String draw() {
        double duration = between(0.1, 10) * Math.sqrt(initial * target) / diffusion;
        return head
                + switch (random.nextInt(12)) {
                    case 0 ->
                        "type = '" + pick("polynomial", "polynomial", "ramp", "quench") + "'\n" + lasting(duration);
                    case 1 ->
                        random.nextBoolean()
                                ? "type = 'smooth-step'\n" + key("epsilon", duration / 10, "s")
                                : formula(duration);
                    case 2, 3, 4 -> optimal(namedCost()) + weights(between(1e-3, 1e2));
                    case 5 -> random.nextBoolean() ? optimal(namedCost()) + weights(0) : weightedFormula();
                    case 6 -> optimal(namedCost()) + lasting(duration);
                    case 7 -> optimal(namedCost()) + lasting(duration) + aroundPolynomial(duration);
                    case 8, 9 -> longerThanShortest();
                    default -> optimal("time") + lowerLimit() + upperLimit() + slewLimit();
                };
    }

    private String formula(double duration) {
        return "type = 'formula'\n" + lasting(duration) + (si ? "unit = 'm^2'\ntime_unit = 's'\n" : "")
                + "variance = '" + initial + "*exp(" + Math.log(target / initial) + "*"
                + pick("tau", "sin(pi*tau/2)^2") + ")'\n";
    }

    private String weightedFormula() {
        return optimal(
                        quantum
                                ? pick("alpha^2 + 0.1*kappa^2", "energy + alpha^2", "sdot^2")
                                : pick("sdot^2", "sdot^2/s"))
                + weights(between(1e-3, 1e2));
    }

    private String weights(double mu) {
        return "lambda = " + between(1e-2, 1e3) + "\nmu = " + mu + "\n";
    }

    private String aroundPolynomial(double duration) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        double steepest = 0;
        int samples = 20_000;
        for (int i = 0; i < samples; i++) {
            double now = polynomial((double) i / samples, duration);
            double next = polynomial((i + 1.0) / samples, duration);
            lowest = Math.min(lowest, Math.min(now, next));
            highest = Math.max(highest, Math.max(now, next));
            steepest = Math.max(steepest, Math.abs(next - now) * samples / duration);
        }
        return key("stiffness_min", lowest - between(0.01, 2) * Math.abs(lowest), "N/m")
                + key("stiffness_max", between(1.01, 3) * highest, "N/m")
                + (random.nextBoolean() ? key("slew_max", between(1.1, 10) * steepest, "N/m/s") : "");
    }

    private double polynomial(double tau, double duration) {
        double change = Math.sqrt(target) - Math.sqrt(initial);
        double width = Math.sqrt(initial) + change * tau * tau * tau * (10 + tau * (6 * tau - 15));
        double speed = change * 30 * tau * tau * (1 - tau) * (1 - tau) / duration;
        double acceleration = change * 60 * tau * (1 - tau) * (1 - 2 * tau) / (duration * duration);
        return stiffness(width * width) - inertia * (quantum ? acceleration : speed) / width;
    }

    private String longerThanShortest() {
        String lower = lowerLimit();
        String upper = upperLimit();
        String slew = slewLimit();
        double shortest = Runs.scenario(head + optimal("time") + lower + upper + slew)
                .protocol()
                .duration();
        String cost = namedCost();
        boolean oneSided = cost.equals("work") && random.nextBoolean();
        return optimal(cost)
                + lasting(between(1.05, 5) * shortest)
                + (oneSided ? pick(lower, upper) : lower + upper)
                + slew;
    }

    private String lowerLimit() {
        double softest = stiffness(Math.max(initial, target));
        double stiffest = stiffness(Math.min(initial, target));
        double[] choices = {0, 0, between(0.01, 0.9) * softest, -between(0.01, 3) * stiffest};
        return key("stiffness_min", choices[random.nextInt(choices.length)], "N/m");
    }

    private String upperLimit() {
        return key("stiffness_max", between(1.1, 30) * stiffness(Math.min(initial, target)), "N/m");
    }

    private String slewLimit() {
        double narrowest = Math.min(initial, target);
        return random.nextBoolean()
                ? key("slew_max", between(0.1, 100) * stiffness(narrowest) * diffusion / narrowest, "N/m/s")
                : "";
    }

    private double stiffness(double variance) {
        return inertia * Math.pow(diffusion / variance, quantum ? 2 : 1);
    }

    private String namedCost() {
        return quantum ? pick("energy", "phase", "work") : "work";
    }

    private static String optimal(String cost) {
        return "type = 'optimal'\ncost = '" + cost + "'\n";
    }

    private String lasting(double duration) {
        return key("duration", duration, "s");
    }

    private String key(String name, double value, String unit) {
        return name + " = " + (si ? "'" + value + " " + unit + "'" : value) + "\n";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Uniform in the logarithm. */
    private double between(double low, double high) {
        return low * StrictMath.pow(high / low, random.nextDouble());
    }
}
