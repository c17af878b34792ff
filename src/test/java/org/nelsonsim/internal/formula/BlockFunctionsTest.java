package org.nelsonsim.internal.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nelsonsim.internal.equation.TypedProblem.formula;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BlockFunctionsTest {
    private static final int PATHS = Boolean.getBoolean("nelson.full") ? 1_000_000 : 10_000;
    private static final double[] EDGES = DoubleStream.of(
                    0,
                    Double.MIN_VALUE,
                    1e-310,
                    Double.MIN_NORMAL,
                    1e-20,
                    0.5,
                    1,
                    2,
                    3,
                    Math.PI / 2,
                    Math.PI,
                    64,
                    708.5,
                    709.78,
                    709.79,
                    745.1,
                    745.2,
                    1e9,
                    1e22,
                    Double.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    Double.NaN)
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();

    private final SplittableRandom random = new SplittableRandom(1);

    private double[] sample(DoubleSupplier source) {
        return DoubleStream.generate(source).limit(PATHS).toArray();
    }

    private double[] ofAnySize(int least, int most) {
        return sample(() -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(least, most)));
    }

    private static double[] evaluate(String text, double[]... states) {
        double[][] out = new double[1][states[0].length];
        BlockFormulas.of(List.of(formula(text))).evaluate(0, states, states[0].length, out);
        return out[0];
    }

    /** Against StrictMath, which is itself within 1 ulp, or 2.5 for tanh. */
    private static void assertWithin(double ulps, String text, double[] x, double[] y) {
        double[] actual = evaluate(text, x, y);
        Formula formula = formula(text);
        for (int i = 0; i < x.length; i++) {
            double expected = formula.value(new double[] {0, x[i], y[i]});
            if (Double.compare(expected, actual[i]) != 0
                    && !(Math.abs(actual[i] - expected) <= ulps * Math.ulp(expected) && Double.isFinite(expected))) {
                assertEquals(expected, actual[i], text + " at " + x[i] + ", " + y[i]);
            }
        }
    }

    @Test
    void everyFunctionIsWithinFourUlpsOfTheStrictOne() {
        List<double[]> samples = List.of(
                EDGES,
                ofAnySize(-1074, 1024),
                ofAnySize(-4, 34),
                sample(() -> random.nextDouble(-2, 2)),
                sample(() -> random.nextDouble(-760, 760)),
                sample(() -> 1 + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(50))),
                sample(() -> Math.PI / 2 * random.nextInt(600_000_000)));
        for (Elementary function : Elementary.values()) {
            for (double[] x : samples) {
                assertWithin(4, function + "(x)", x, x);
            }
        }
    }

    @Test
    void powersAreWithinFourUlpsOfTheStrictOnes() {
        assertWithin(4, "x^y", ofAnySize(-1074, 1024), ofAnySize(-8, 2));
        assertWithin(4, "x^y", sample(() -> random.nextDouble(0, 4)), sample(() -> random.nextDouble(-80, 80)));
        for (double exponent : EDGES) {
            assertWithin(
                    4, "x^y", EDGES, DoubleStream.of(EDGES).map(x -> exponent).toArray());
        }
        double[] x = sample(() -> random.nextDouble(-5, 5));
        for (String text : List.of("x^0", "x^1", "x^3", "x^-2", "x^1.5", "x^-0.5", "x^0.7", "x^12", "2^x")) {
            assertWithin(4, text, x, x);
        }
    }

    @Test
    void wellKnownValuesAreExactAndASineStaysWithinOne() {
        double[] zero = {0};
        for (String one : List.of("exp(x)", "cos(x)", "(1 + x)^0.3", "tanh(x + 30)")) {
            assertEquals(1, evaluate(one, zero)[0], one);
        }
        assertEquals(0, evaluate("log(1 + x) + sin(x) + tanh(x)", zero)[0]);
        double[] crest = sample(() -> Math.PI / 2 + random.nextDouble(-1e-7, 1e-7));
        assertTrue(DoubleStream.of(evaluate("sin(x)", crest)).allMatch(value -> value <= 1));
    }

    /** One path at a time takes the scalar part of each loop, and a long array the vectorised part. */
    @Test
    void aValueDoesNotDependOnItsPlaceInTheBlock() {
        BlockFormulas formulas =
                BlockFormulas.of(List.of(formula("exp(x) + log(abs(x)) * sin(x) - cos(x) * tanh(x) + abs(x)^0.7")));
        double[] x = sample(() -> random.nextDouble(-9, 9));
        double[][] whole = new double[1][PATHS];
        for (int repeat = 0; repeat < 50; repeat++) {
            formulas.evaluate(0, new double[][] {x}, PATHS, whole);
        }
        double[][] single = new double[1][1];
        double[] singly = DoubleStream.of(x)
                .map(value -> {
                    formulas.evaluate(0, new double[][] {{value}}, 1, single);
                    return single[0][0];
                })
                .toArray();
        assertArrayEquals(singly, whole[0]);
    }
}
