package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.FiniteDifferences;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Random wells, barriers, walls, tilts and couplings, against a solver that shares no code with Nelson. */
@EnabledIf("org.nelsonsim.Runs#slowTests")
class RandomScenariosTest {
    /** A term of the potential, as it is typed and as the other solver gets it. */
    private record Term(String formula, DoubleBinaryOperator value, double narrowest) {}

    private record Case(String text, FiniteDifferences reference, double spacing) {}

    private static double between(SplittableRandom random, double from, double to) {
        return Math.round(1000 * random.nextDouble(from, to)) / 1000.0;
    }

    private static double acrossDecades(SplittableRandom random, double from, double to) {
        return Math.round(1000 * from * Math.pow(to / from, random.nextDouble())) / 1000.0;
    }

    private static Term gaussian(double height, double centre, double width) {
        return new Term(
                "(" + height + ")*exp(-((x-(" + centre + "))/" + width + ")^2)",
                (x, t) -> height * Math.exp(-Math.min(700, Math.pow((x - centre) / width, 2))),
                width);
    }

    private static Term term(SplittableRandom random, double duration) {
        double side = random.nextBoolean() ? 1 : -1;
        switch (random.nextInt(7)) {
            case 0, 1 -> {
                // A barrier or a well of any width, with an area of order 1.
                double width = acrossDecades(random, 0.02, 2);
                return gaussian(
                        side * Math.round(100 * between(random, 0.2, 2) / width) / 100.0,
                        between(random, -3, 3),
                        width);
            }
            case 2 -> {
                Term peak =
                        gaussian(side * between(random, 0.5, 4), between(random, -2, 2), acrossDecades(random, 0.1, 2));
                return new Term(
                        peak.formula() + "*sin(pi*t/" + 2 * duration + ")^2",
                        (x, t) ->
                                peak.value().applyAsDouble(x, t) * Math.pow(Math.sin(Math.PI * t / (2 * duration)), 2),
                        peak.narrowest());
            }
            case 3 -> {
                double slope = between(random, -0.5, 0.5);
                return new Term("(" + slope + ")*x", (x, t) -> slope * x, 1);
            }
            case 4 -> {
                // A well far out, which may or may not hold the lowest state.
                double centre = side * between(random, 6, 12);
                return gaussian(
                        -Math.round(centre * centre / 4 + between(random, -5, 15)), centre, between(random, 0.7, 2));
            }
            case 5 -> {
                double height = acrossDecades(random, 1, 200);
                double place = random.nextInt(4, 13) / 4.0;
                return new Term(
                        height + "*step((" + side + ")*x-" + place + ")",
                        (x, t) -> side * x >= place ? height : 0,
                        1 / Math.sqrt(height));
            }
            default -> {
                double depth = between(random, 0.1, 2);
                double wavenumber = between(random, 1, 6);
                double phase = between(random, 0, 6);
                return new Term(
                        depth + "*cos(" + wavenumber + "*x+" + phase + ")",
                        (x, t) -> depth * Math.cos(wavenumber * x + phase),
                        1 / wavenumber);
            }
        }
    }

    private static Case random(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double variance = acrossDecades(random, 0.5, 2);
        double duration = between(random, 0.7, 2.5);
        String type = List.of("polynomial", "ramp", "quench").get(random.nextInt(3));
        double last = 0.5 / (variance * variance);
        DoubleUnaryOperator stiffness = t -> type.equals("polynomial")
                ? FiniteDifferences.polynomial(variance, duration, t)
                : type.equals("ramp") ? 0.5 + (last - 0.5) * Math.min(1, t / duration) : last;
        double quartic = random.nextInt(4) == 0 ? acrossDecades(random, 0.001, 0.1) : 0;
        double coupling = random.nextInt(3) == 0 ? between(random, -3, 12) : 0;
        double hartree = random.nextInt(6) == 0 ? between(random, -0.5, 0.5) : 0;
        List<Term> terms = Stream.generate(() -> term(random, duration))
                .limit(1 + random.nextInt(2))
                .toList();
        DoubleBinaryOperator added = (x, t) -> {
            double sum = quartic * x * x * x * x;
            for (Term term : terms) {
                sum += term.value().applyAsDouble(x, Math.min(t, duration));
            }
            return sum;
        };
        double narrowest = terms.stream().mapToDouble(Term::narrowest).min().orElseThrow();
        return new Case(
                String.join(
                        "\n",
                        "[system]",
                        "potential = \"" + terms.stream().map(Term::formula).collect(Collectors.joining(" + ")) + "\"",
                        "quartic = " + quartic,
                        "coupling = " + coupling,
                        "hartree = " + hartree,
                        "[initial]\nvariance = 1\n[final]\nvariance = " + variance,
                        "[protocol]\ntype = \"" + type + "\"\nduration = " + duration,
                        "[record]\npoints = 21\nhold = 0.5\nhold_points = 5",
                        "[ensemble]\ntrajectories = \"auto\"\nseed = " + seed),
                new FiniteDifferences(
                        x -> x * x / 4 + added.applyAsDouble(x, 0),
                        (x, t) -> stiffness.applyAsDouble(t) * x * x / 2 + added.applyAsDouble(x, t),
                        coupling,
                        hartree,
                        duration,
                        -24,
                        24),
                narrowest < 0.1 ? 1 / 256.0 : 1 / 64.0);
    }

    /** As many paths as the resolution needs, or the default number where a long tail would make that take minutes. */
    private static Bench planned(String text) {
        Bench enough = new Bench(Runs.scenario(text));
        return new PlannedRun(enough.model()).pathSteps() < 1e10
                ? enough
                : new Bench(Runs.scenario(text, "ensemble.trajectories=100000"));
    }

    /** How far a result is from the other solver's: in the fidelity, and relative in the two variances. */
    static double gap(FinishedRun result, FiniteDifferences.Answer answer) {
        double[] variance = result.variance(Route.WAVE).orElseThrow();
        return Math.max(
                Math.abs(result.fidelity() - answer.fidelity()),
                Math.max(
                        Math.abs(variance[0] / answer.startVariance() - 1),
                        Math.abs(variance[result.end()] / answer.endVariance() - 1)));
    }

    @Test
    void whereAgreementPassesTheNumbersAreRight() {
        int cases = Runs.FULL ? 200 : 5;
        int passed = 0;
        double largest = 0;
        for (int seed = 1; seed <= cases; seed++) {
            Case drawn = random(seed);

            FinishedRun result;
            try {
                Bench bench = planned(drawn.text());
                long steps = bench.ensembles().grid().steps();
                // These would take minutes each, and count as not passed.
                if (steps > 40_000) {
                    System.out.println(
                            "scenario " + seed + ": not run, for it has " + steps + " steps\n" + drawn.text());
                    continue;
                }
                result = new PlannedRun(bench.model()).run(Execution.automatic());
            } catch (InputException | ConvergenceException refusal) {
                System.out.println("scenario " + seed + ": " + refusal.getMessage() + "\n" + drawn.text());
                continue;
            }
            if (result.verdict().of(Group.AGREEMENT).orElseThrow() != Outcome.PASS) {
                System.out.println("scenario " + seed + ": "
                        + result.verdict().culprits(Group.AGREEMENT).get(0).message() + "\n" + drawn.text());
                continue;
            }
            passed++;
            double gap = gap(result, drawn.reference().solve(drawn.spacing(), 500));
            System.out.println("scenario " + seed + " is within " + (float) gap);
            largest = Math.max(largest, gap);
        }
        System.out.println("random scenarios: agreement passes in " + passed + " of " + cases + ", within " + largest);

        assertThat(largest).isLessThan(1e-4);
        assertThat(passed).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * cases));
    }
}
