package org.nelsonsim.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nelsonsim.internal.equation.TypedProblem.formula;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.internal.engine.JoinedStep;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable.NoiseTerm;
import org.nelsonsim.internal.equation.TypedProblem;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

class SchemeOrdersTest {
    private static final int PATHS = PathKernel.BLOCK;

    private static final TypedProblem ADDITIVE = TypedProblem.of(0.6, "sin(y) - x + t", "0.5 + t", "0.3")
            .and(0.4, "cos(2*x) * y", "0", "cos(t + 1)")
            .correlated(0.4);
    private static final TypedProblem COMMUTATIVE = TypedProblem.of(0.6, "sin(y) - x + t", "0.5*x", "0.4*x")
            .and(0.4, "x - y", "0", "0.6*y")
            .correlated(-0.3);
    private static final TypedProblem GENERAL = TypedProblem.of(0.6, "sin(y) - x + t", "cos(y + t)", "0.4*x")
            .and(0.4, "x - y", "0.3*y", "sin(x)")
            .correlated(0.4);
    private static final TypedProblem INERTIAL =
            TypedProblem.of(0.6, "y / 2").and(0.4, "-sin(x) + t - 1.5*y", "1 + 0.5*cos(x + t)");

    static Stream<Arguments> orders() {
        return Stream.of(
                Arguments.of("euler-maruyama", ADDITIVE, 1, 1),
                Arguments.of("euler-maruyama", COMMUTATIVE, 1, 0.5),
                Arguments.of("milstein", COMMUTATIVE, 1, 1),
                Arguments.of("milstein", GENERAL, 1, 0.5),
                Arguments.of("heun", ADDITIVE, 2, 1),
                Arguments.of("heun", GENERAL, 1, 0.5),
                Arguments.of("platen", COMMUTATIVE, 2, 1),
                Arguments.of("platen", GENERAL, 2, 0.5),
                Arguments.of("drift-implicit", ADDITIVE, 2, 1),
                Arguments.of("drift-implicit", COMMUTATIVE, 2, 1),
                Arguments.of("drift-implicit", GENERAL, 2, 0.5),
                Arguments.of("baoab", INERTIAL, 2, 1));
    }

    private static State start(EquationProblem problem) {
        State state = State.zeros(problem.states().size(), PATHS);
        for (int k = 0; k < state.components(); k++) {
            Arrays.fill(state.component(k), problem.states().get(k).start());
        }
        return state;
    }

    private static Noise noise() {
        Noise noise = new Noise(new Kernels.Scalar().paths());
        noise.seek(1);
        return noise;
    }

    private static State run(EquationProblem problem, int steps, double dt, boolean joined) {
        SchemeChoice choice = SchemeChoice.of(problem);
        State state = start(problem);
        Noise noise = noise();
        for (int i = 0; i < steps; i++) {
            Step step = choice.integrator().step(choice.equation(), i * dt, dt);
            (joined ? new JoinedStep(step, choice.integrator().draws(choice.equation())) : step).advance(state, noise);
        }
        return state;
    }

    /** ∂f/∂t + a · ∇f + ½ Σ ρ b b ∂∂f, from the problem as it was typed. */
    private static Formula generator(EquationProblem problem, Formula f) {
        Formula sum = f.derivative(EquationProblem.TIME);
        for (int k = 0; k < problem.states().size(); k++) {
            Formula slope = f.derivative(k + 1);
            sum = Algebra.sum(sum, Algebra.product(problem.states().get(k).drift(), slope));
            for (int l = 0; l < problem.states().size(); l++) {
                for (NoiseTerm one : problem.states().get(k).noise()) {
                    for (NoiseTerm other : problem.states().get(l).noise()) {
                        Formula covariance = Algebra.product(
                                problem.correlation()[one.motion()][other.motion()] / 2,
                                Algebra.product(one.amplitude(), other.amplitude()));
                        sum = Algebra.sum(sum, Algebra.product(covariance, slope.derivative(l + 1)));
                    }
                }
            }
        }
        return sum;
    }

    /** One step's error in an average: by Gauss–Hermite quadrature over three normals, against Taylor's series in dt. */
    private static double weakError(EquationProblem problem, double dt) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(8);
        double[][] normals = new double[3][PATHS];
        double[] weights = new double[512];
        Arrays.fill(weights, 1);
        for (int i = 0; i < weights.length; i++) {
            for (int draw = 0; draw < 3; draw++) {
                int node = (i >> (3 * draw)) & 7;
                normals[draw][i] = Math.sqrt(2) * rule.getPoint(node);
                weights[i] *= rule.getWeight(node) / Math.sqrt(Math.PI);
            }
        }
        SchemeChoice choice = SchemeChoice.of(problem);
        State state = start(problem);
        double[] origin = {0, state.component(0)[0], state.component(1)[0]};
        choice.integrator().step(choice.equation(), 0, dt).advance(state, noise().replaying(normals));
        Formula f = formula("exp(x - y/2) + x*y^3");
        Formula rate = generator(problem, f);
        double error = -f.value(origin)
                - dt * rate.value(origin)
                - dt * dt / 2 * generator(problem, rate).value(origin);
        for (int i = 0; i < weights.length; i++) {
            error += weights[i] * f.value(new double[] {dt, state.component(0)[i], state.component(1)[i]});
        }
        return error;
    }

    /** The mean distance at t = 1 between a run and one at half its step, on the same Brownian paths. */
    private static double strongError(EquationProblem problem, int steps) {
        State coarse = run(problem, steps, 1.0 / steps, true);
        State fine = run(problem, 2 * steps, 0.5 / steps, false);
        double sum = 0;
        for (int k = 0; k < fine.components(); k++) {
            for (int i = 0; i < PATHS; i++) {
                sum += Math.abs(coarse.component(k)[i] - fine.component(k)[i]);
            }
        }
        return sum / PATHS;
    }

    @ParameterizedTest
    @MethodSource("orders")
    void theMeasuredOrdersAreTheStatedOnes(String scheme, TypedProblem typed, int weak, double strong) {
        EquationProblem problem = typed.by(scheme);
        SchemeChoice choice = SchemeChoice.of(problem);
        assertEquals(weak, choice.weakOrder());
        assertEquals(strong, choice.strongOrder());
        // One step's error is of one order more than a run's. The step makes it about 1e-10: far above rounding, and
        // small enough for its leading term to rule. Nothing here is random.
        double dt = weak == 1 ? 1e-5 : 5e-4;
        assertEquals(weak + 1, Math.log(weakError(problem, 2 * dt) / weakError(problem, dt)) / Math.log(2), 0.05);
        // A distance scatters by under twice its mean, so each mean has an error under 6%, and the slope over a factor
        // of 16 one under 0.06 √2 / ln 16 = 0.03. The bound is five of those.
        assertEquals(strong, Math.log(strongError(problem, 16) / strongError(problem, 256)) / Math.log(16), 0.15);
    }

    @ParameterizedTest
    @MethodSource("orders")
    void aStepAllocatesNoArray(String scheme, TypedProblem typed) {
        SchemeChoice choice = SchemeChoice.of(typed.by(scheme));
        Step step = choice.integrator().step(choice.equation(), 0, 1e-3);
        State state = start(typed.by(scheme));
        Noise noise = noise();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Vector loops allocate until they are compiled, which ArrayKernelTest waits for.
        new Kernels.Scalar().arrays().using(() -> {
            step.advance(state, noise);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100; i++) {
                step.advance(state, noise);
            }
            // Until it is compiled, a step makes two records of 24 bytes that point to its scratch space.
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThanOrEqualTo(100 * 64);
        });
    }

    /** The stationary variance of x in a linear equation: the sum of the squared responses to each earlier normal. */
    private static double stationaryVariance(EquationProblem problem, double dt) {
        SchemeChoice choice = SchemeChoice.of(problem);
        Step step = choice.integrator().step(choice.equation(), 0, dt);
        State state = start(problem);
        Noise noise = noise();
        for (int i = 0; i < PATHS; i++) {
            double[][] normals = new double[1][PATHS];
            normals[0][i] = 1;
            step.advance(state, noise.replaying(normals));
        }
        return Arrays.stream(state.component(0)).map(x -> x * x).sum();
    }

    @Test
    void baoabKeepsTheVarianceOfAnOscillatorAtOneRadianAStep() {
        // Mass 2, stiffness 18, friction 1.5 and kT = 1: ω = 3 and the variance is 1/18.
        TypedProblem oscillator = TypedProblem.of(0, "y/2").and(0, "-18*x - 1.5*y", "sqrt(6)");
        assertEquals(1, 18 * stationaryVariance(oscillator.by("baoab"), 1 / 3.0), 1e-12);
        assertTrue(Math.abs(18 * stationaryVariance(oscillator.by("heun"), 1 / 3.0) - 1) > 0.01);
    }

    @Test
    void theImplicitSchemeKeepsAStiffVarianceAtFiftyRelaxationTimesAStep() {
        assertEquals(1, stationaryVariance(TypedProblem.of(0, "-50*x", "10").by("drift-implicit"), 1), 1e-9);
    }

    @Test
    void theImplicitSchemeStaysFiniteWhereEulerMaruyamaDiverges() {
        TypedProblem cubic = TypedProblem.of(1, "24.5*x - x^3", "7*x");
        assertTrue(
                Arrays.stream(run(cubic.by("euler-maruyama"), 150, 0.02, false).component(0))
                        .anyMatch(x -> !Double.isFinite(x)));
        assertTrue(
                Arrays.stream(run(cubic.by("drift-implicit"), 150, 0.02, false).component(0))
                        .allMatch(Double::isFinite));
    }

    @Test
    void anImplicitStepIsSolvedWhereNewtonAloneCyclesAndIsNotANumberWithoutASolution() {
        double y = run(
                        TypedProblem.of(3, "-100*tanh(x) + 99.5*(1 - t/2)*(1 - t/2)")
                                .by("drift-implicit"),
                        1,
                        2,
                        false)
                .component(0)[0];
        assertEquals(3 - 100 * Math.tanh(3) + 99.5 - 100 * Math.tanh(y), y, 1e-9);
        assertTrue(Double.isNaN(
                run(TypedProblem.of(3, "x^2").by("drift-implicit"), 1, 1, false).component(0)[0]));
    }

    @Test
    void aJumpAtABreakCostsNoAccuracy() {
        for (String scheme : List.of("euler-maruyama", "heun", "platen", "drift-implicit")) {
            TypedProblem pulses =
                    TypedProblem.of(0, "step(t - 0.3)").and(0, "step(0.3 - t)").breakingAt(0.3);
            State end = run(pulses.by(scheme), 10, 0.1, false);
            assertArrayEquals(new double[] {0.7, 0.3}, end.position(0, new double[2]), 1e-12, scheme);
        }
    }

    @Test
    void aStiffStateForgetsItsStartWithinTheLeastSteps() {
        EquationProblem stiff = TypedProblem.of(1, "-1e6*x").by("auto");
        int steps = (int) SchemeChoice.leastSteps(stiff);
        assertEquals(0, run(stiff, steps, 1.0 / steps, false).component(0)[0], 1e-12);
        assertTrue(run(stiff, 100, 0.01, false).component(0)[0] > 0.9);
    }
}
