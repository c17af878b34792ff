package org.nelsonsim.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.moments.AffineStep;
import org.nelsonsim.internal.moments.LinearEquation;
import org.nelsonsim.internal.moments.PhaseGaussian;
import org.nelsonsim.protocol.Knots;

class StepMeshTest {
    private static final Knots KNOTS = Knots.of(2, 0.7);

    private static LinearEquation.Coefficients varying(boolean inertial, int piece, double time) {
        double stiffness = (piece == 0 ? 3 : -0.5) + Math.sin(5 * time);
        double pull = Math.cos(3 * time);
        return inertial
                ? new LinearEquation.Coefficients(0, 0, 2, stiffness, pull, 0.8, 0, 0.6)
                : LinearEquation.Coefficients.overdamped(stiffness, pull, 0.6);
    }

    /** The mean and covariance of (x, p, y) from the point (1, 0.5, 0), by the midpoint rule on their own equations. */
    private static double[] reference(boolean inertial, double from, double to) {
        double[] mean = {1, inertial ? 0.5 : 0, 0};
        double[][] covariance = new double[3][3];
        int steps = (int) Math.round((to - from) / 1e-5);
        double h = (to - from) / steps;
        for (int n = 0; n < steps; n++) {
            double time = from + (n + 0.5) * h;
            LinearEquation.Coefficients c = varying(inertial, KNOTS.pieceAfter(time), time);
            double[][] a = {{-c.relaxation(), c.inverseMass(), 0}, {-c.stiffness(), -c.damping(), 0}, {1, 0, 0}};
            double[] force = {c.drift(), c.force(), 0};
            double[] noise = {2 * c.positionDiffusion(), 2 * c.momentumDiffusion(), 0};
            double[] atMean = mean;
            double[][] atCovariance = covariance;
            for (double part : new double[] {h / 2, h}) {
                double[] nextMean = mean.clone();
                double[][] next = {covariance[0].clone(), covariance[1].clone(), covariance[2].clone()};
                for (int i = 0; i < 3; i++) {
                    nextMean[i] += part * force[i];
                    next[i][i] += part * noise[i];
                    for (int j = 0; j < 3; j++) {
                        nextMean[i] += part * a[i][j] * atMean[j];
                        for (int k = 0; k < 3; k++) {
                            next[i][j] += part * (a[i][k] * atCovariance[k][j] + a[j][k] * atCovariance[i][k]);
                        }
                    }
                }
                atMean = nextMean;
                atCovariance = next;
            }
            mean = atMean;
            covariance = atCovariance;
        }
        return new double[] {mean[0], mean[2], covariance[0][0], covariance[0][2], covariance[1][2], covariance[2][2]};
    }

    @ParameterizedTest
    @CsvSource({"false, 0, 2", "false, 0.123, 1.31", "false, 0.69, 0.701", "true, 0, 2", "true, 0.123, 1.31"})
    void anyIntervalHasTheMomentsOfItsEquation(boolean inertial, double from, double to) {
        LinearEquation equation = new LinearEquation(
                inertial ? 2 : 1, KNOTS, (piece, time) -> varying(inertial, piece, time), time -> AffineStep.IDENTITY);
        PathLaw law = new PathLaw(
                equation, KNOTS.times(), equation.after(0), new PhaseGaussian(0, 0, 1, 0, inertial ? 1 : 0, 0), true);
        IntegratedStep step = new StepMesh(law).between(from, to);
        AffineStep state = step.state();
        double momentum = inertial ? 0.5 : 0;
        assertThat(new double[] {
                    state.xx() + momentum * state.xp() + state.shiftX(),
                    step.yx() + momentum * step.yp() + step.shiftY(),
                    state.noiseXx(),
                    step.noiseXy(),
                    step.noisePy(),
                    step.noiseYy()
                })
                .containsExactly(reference(inertial, from, to), within(2e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.124, 0.2, 3, 500})
    void anExposureHasItsClosedForm(double a) {
        IntegratedStep step = IntegratedStep.over(1, LinearEquation.Coefficients.overdamped(a, 0, a))
                .averaged(1);
        assertThat(step.yx()).isCloseTo(-Math.expm1(-a) / a, within(1e-13));
        assertThat(step.noiseYy())
                .isCloseTo((2 * a + 4 * Math.expm1(-a) - Math.expm1(-2 * a)) / (a * a), within(1e-12));
    }
}
