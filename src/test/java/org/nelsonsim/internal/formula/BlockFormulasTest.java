package org.nelsonsim.internal.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nelsonsim.internal.equation.TypedProblem.formula;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.junit.jupiter.api.Test;

class BlockFormulasTest {
    private static final List<String> LEAVES = List.of("t", "x", "y", "x", "0.7", "2");
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / (2 + B^2))",
            "min(A, B + 0.1)",
            "max(A + 0.1, B)",
            "(-A)",
            "(A^3)",
            "((1 + A^2)^sin(B))",
            "((1 + A^2)^-1.5)",
            "sin(A)",
            "cos(A)",
            "tanh(A)",
            "exp(sin(A))",
            "log(1 + A^2)",
            "sqrt(1 + A^2)",
            "abs(A + 0.1)",
            "atan(A)",
            "asin(sin(A) / 2)",
            "acos(sin(A) / 2)",
            "tan(sin(A))",
            "sinh(sin(A))",
            "cosh(sin(A))",
            "log10(1 + A^2)",
            "(step(A + 0.1) * B)");

    private final SplittableRandom random = new SplittableRandom(1);

    private String text(int depth) {
        return depth == 0 || random.nextInt(8) == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : FORMS.get(random.nextInt(FORMS.size()))
                        .replace("A", text(depth - 1))
                        .replace("B", text(depth - 1));
    }

    @Test
    void randomFormulasAndTheirDerivativesHaveTheirPlainValuesOnAnyThread() {
        List<String> texts = Stream.generate(() -> text(3)).limit(600).toList();
        List<Formula> formulas = texts.stream()
                .map(text -> formula(text))
                .flatMap(formula -> Stream.of(formula, formula.derivative(1)))
                .toList();
        BlockFormulas block = BlockFormulas.of(formulas);
        double[][] states = {
            random.doubles(20, -1, 1).toArray(), random.doubles(20, -1, 1).toArray()
        };
        IntStream.range(0, 4).parallel().forEach(run -> {
            double time = 0.13 + run / 4.0;
            double[][] out = new double[formulas.size()][20];
            block.evaluate(time, states, 19, out);
            for (int k = 0; k < texts.size(); k++) {
                for (int i = 0; i < 19; i++) {
                    UnivariateDerivative2 plain = formulas.get(2 * k).derive(new UnivariateDerivative2[] {
                        new UnivariateDerivative2(time, 0, 0),
                        new UnivariateDerivative2(states[0][i], 1, 0),
                        new UnivariateDerivative2(states[1][i], 0, 0)
                    });
                    double slope = plain.getFirstDerivative();
                    assertEquals(
                            plain.getValue(), out[2 * k][i], 1e-11 * (1 + Math.abs(plain.getValue())), texts.get(k));
                    assertEquals(slope, out[2 * k + 1][i], 1e-11 * (1 + Math.abs(slope)), texts.get(k));
                }
                assertEquals(0, out[2 * k][19], "beyond the paths");
            }
        });
    }

    @Test
    void commonPartsAreComputedOnceAndTheTimeOnceForTheBlock() {
        Program program = Program.of(List.of(formula("sin(x*y) + 0.3*cos(t)"), formula("2*sin(y*x)")));
        // x y, its sine, the sum and the product.
        assertEquals(
                4,
                Arrays.stream(program.instructions())
                        .filter(step -> !step.target().isNumber())
                        .count());
    }

    @Test
    void sumsAndProductsSharePassesAndKeepEveryRounding() {
        assertEquals(
                1,
                Arrays.stream(Program.of(List.of(formula("x - x^3 + 0.3*cos(t)")))
                                .instructions())
                        .filter(step -> !step.target().isNumber())
                        .count());
        for (int trial = 0; trial < 2000; trial++) {
            String text = arithmetic(4);
            double[] point = random.doubles(3, -2, 2).toArray();
            double[][] out = new double[1][1];
            BlockFormulas.of(List.of(formula(text)))
                    .evaluate(point[0], new double[][] {{point[1]}, {point[2]}}, 1, out);
            assertEquals(formula(text).value(point), out[0][0], 0, text);
        }
    }

    private String arithmetic(int depth) {
        return depth == 0 || random.nextInt(6) == 0
                ? List.of("x", "y", "t", "0.3", "(-x)").get(random.nextInt(5))
                : "(" + arithmetic(depth - 1) + "+-*".charAt(random.nextInt(3)) + arithmetic(depth - 1) + ")";
    }

    @Test
    void derivativesAreSimplified() {
        assertEquals(new Formula.Constant(-3), formula("sin(y) - 3*x + t").derivative(1));
        assertTrue(formula("x*y + x").derivative(1).derivative(1).isZero());
    }

    @Test
    void aClippedRootHasNoSlopeWhereItIsClipped() {
        for (String text : List.of("sqrt(max(x, 0))", "sqrt(max(0, x))", "max(x, 0)^0.3")) {
            Formula slope = formula(text).derivative(1);
            assertEquals(0, slope.value(new double[] {0, -1}), text);
            assertEquals(0, slope.value(new double[] {0, 0}), text);
        }
    }

    @Test
    void theLongestFormulaIsCompiledAndDifferentiated() {
        Formula formula = formula("x" + "*x".repeat(4999));
        double[][] out = new double[2][1];
        BlockFormulas.of(List.of(formula, formula.derivative(1))).evaluate(0, new double[][] {{1}}, 1, out);
        assertEquals(1, out[0][0]);
        assertEquals(5000, out[1][0]);
    }
}
