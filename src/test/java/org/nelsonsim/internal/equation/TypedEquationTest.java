package org.nelsonsim.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nelsonsim.internal.equation.TypedProblem.formula;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.StateVariable.Wall;

class TypedEquationTest {
    private static TypedEquation equation(TypedProblem problem) {
        return TypedEquation.of(problem.by("auto"));
    }

    private static double[] drift(TypedProblem problem, double... position) {
        State state = State.zeros(position.length, 1);
        for (int k = 0; k < position.length; k++) {
            state.component(k)[0] = position[k];
        }
        State drift = State.zeros(position.length, 1);
        equation(problem).drift(0, state, drift.values());
        return drift.position(0, new double[position.length]);
    }

    private static String chosen(TypedProblem problem) {
        return SchemeChoice.of(problem.by("auto")).integrator().toString();
    }

    private static void assertRefused(TypedProblem problem, String scheme, String cause) {
        String message = assertThrows(InputException.class, () -> SchemeChoice.of(problem.by(scheme)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static void assertWarns(TypedProblem problem, String scheme, String cause) {
        String warnings = SchemeChoice.of(problem.by(scheme)).warnings().toString();
        assertTrue(warnings.contains(cause), warnings);
    }

    @Test
    void stratonovichGainsItsDrift() {
        assertArrayEquals(
                new double[] {2 * (1 + 4.5)},
                drift(TypedProblem.of(1, "x", "3*x").stratonovich(), 2),
                1e-14);
        assertArrayEquals(
                new double[] {-1, -1.5},
                drift(TypedProblem.of(1, "0", "-y").and(0, "0", "x").stratonovich(), 2, 3),
                1e-14);
        // dx = y ∘ dW₁ and dy = dW₂ gain half their correlation.
        TypedProblem correlated = TypedProblem.of(0, "0", "y")
                .and(0, "0", "0", "1")
                .correlated(0.6)
                .stratonovich();
        assertArrayEquals(new double[] {0.3, 0}, drift(correlated, 2, 3), 1e-14);
    }

    @Test
    void aClippedNoiseGainsADriftBeyondItsWallOnlyIfItVanishesThere() {
        TypedProblem root =
                TypedProblem.of(0, "0", "2*sqrt(x)").above(0, Wall.CLIP).stratonovich();
        for (double x : new double[] {-0.1, 0, 3}) {
            assertEquals(1, drift(root, x)[0], 1e-14);
        }
        TypedProblem line = TypedProblem.of(2, "0", "x").above(1, Wall.CLIP).stratonovich();
        assertEquals(0, drift(line, 0.5)[0]);
        assertEquals(1, drift(line, 2)[0], 1e-14);
    }

    @Test
    void onlyAClippedStateIsCutForObservablesButEveryWallHoldsForTheCoefficients() {
        TypedProblem problem = TypedProblem.of(1, "sqrt(x) + 1")
                .above(0, Wall.CLIP)
                .and(1, "sqrt(y) + 2")
                .above(0, Wall.ABSORB);
        assertArrayEquals(new double[] {1, 2}, drift(problem, -1, -1));
        double[][] out = new double[2][1];
        equation(problem).compile(List.of(formula("x"), formula("y"))).evaluate(0, new double[][] {{-1}, {-1}}, 1, out);
        assertArrayEquals(new double[][] {{0}, {-1}}, out);
    }

    @Test
    void theVarianceRateHoldsTheCorrelation() {
        for (double correlation : new double[] {-1, -0.7, 0, 1}) {
            TypedEquation pair =
                    equation(TypedProblem.of(0, "0", "2").and(0, "0", "0", "y").correlated(correlation));
            assertEquals(
                    4 + 9 - 12 * correlation,
                    pair.varianceRate(formula("x - y")).value(new double[] {0, 5, 3}),
                    1e-13);
        }
        assertEquals(
                4,
                equation(TypedProblem.of(0, "0", "2"))
                        .varianceRate(formula("abs(x) - 1"))
                        .value(new double[2]));
    }

    @Test
    void autoTakesTheCheapestSchemeThatSuits() {
        assertEquals("euler-maruyama", chosen(TypedProblem.of(0, "0", "1")));
        assertEquals("heun", chosen(TypedProblem.of(-1, "x - x^3", "0.5")));
        assertEquals("heun", chosen(TypedProblem.of(0, "y - x").and(0, "-2*y", "3")));
        assertEquals(
                "heun",
                chosen(TypedProblem.of(0.04, "0.5*(0.04 - x)", "sqrt(x)").above(0, Wall.CLIP)));
        assertEquals("platen", chosen(TypedProblem.of(1, "0.1*x", "0.4*x")));
        assertEquals("platen", chosen(TypedProblem.of(1, "-x", "sqrt(1 + x^2)")));
        assertEquals("drift-implicit", chosen(TypedProblem.of(1, "24.5*x - x^3", "7*x")));
        assertEquals("drift-implicit", chosen(TypedProblem.of(0, "-1e6*x", "1")));
        assertEquals("baoab", chosen(TypedProblem.of(0, "-sin(y) - 0.1*x", "1").and(0, "x")));
    }

    @Test
    void onlyAnAutomaticExplicitSchemeHasAStableOneToFollow() {
        TypedProblem well = TypedProblem.of(0, "-x^5", "1");
        assertEquals(
                "drift-implicit",
                SchemeChoice.stable(well.by("auto")).orElseThrow().integrator().toString());
        assertTrue(SchemeChoice.stable(well.by("heun")).isEmpty());
        assertTrue(
                SchemeChoice.stable(TypedProblem.of(1, "-x^3", "x").by("auto")).isEmpty());
    }

    @Test
    void whatWouldSolveAnotherEquationIsRefused() {
        assertRefused(TypedProblem.of(0, "-x", "1"), "baoab", "x is neither");
        assertRefused(TypedProblem.of(0, "y + 1").and(0, "-x", "1"), "baoab", "x is neither");
        assertRefused(TypedProblem.of(0, "y + step(y)").and(0, "-x", "1"), "baoab", "x is neither");
        assertRefused(TypedProblem.of(0, "y").and(0, "-x^3 - y^3", "1"), "baoab", "x is neither");
        assertRefused(TypedProblem.of(0, "y").and(0, "-x - sign(y)", "1"), "baoab", "force on y");
        assertRefused(TypedProblem.of(0, "y").and(0, "-x", "y"), "baoab", "noise of y");
        assertRefused(TypedProblem.of(0, "-sign(x)", "1"), "drift-implicit", "may jump");
        assertRefused(TypedProblem.of(0, "0", "1 + step(x)").stratonovich(), "auto", "may jump with x");
        assertRefused(TypedProblem.of(0, "0", "1", "1", "1").correlated(-0.6), "auto", "not positive");
        assertRefused(TypedProblem.of(0, "0", "1", "1", "1").correlated(-1), "auto", "not positive");
        assertRefused(TypedProblem.of(0, "0", "1"), "milstien", "Did you mean \"milstein\"");
    }

    @Test
    void whatOnlyLosesOrderWarns() {
        TypedProblem growth = TypedProblem.of(1, "x", "x");
        assertWarns(growth, "heun", "weak order 1");
        assertWarns(TypedProblem.of(0, "0", "y").and(0, "0", "0", "1"), "milstein", "not commutative");
        assertWarns(TypedProblem.of(1, "1", "sqrt(x)").above(0, Wall.CLIP), "platen", "not smooth");
        assertWarns(TypedProblem.of(1, "-x^3", "x"), "euler-maruyama", "may diverge");

        assertWarns(TypedProblem.of(1, "-1e12*x", "1"), "auto", "Set ensemble.dt to 2.");
        assertEquals(
                List.of(),
                SchemeChoice.of(TypedProblem.of(0, "sign(t - x)", "1").by("auto"))
                        .warnings());
        for (String scheme : List.of("auto", "euler-maruyama", "milstein", "platen", "drift-implicit")) {
            assertEquals(List.of(), SchemeChoice.of(growth.by(scheme)).warnings());
        }
    }
}
