package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.Sensitivity;

/** The filter's likelihood against that of a dense covariance matrix. */
class LikelihoodTest {
    private static final double EXPOSURE = 0.125;
    private static final double ERROR = 0.2;

    private static double filtered(Setup setup, Film film, double exposure) {
        return Sensitivity.over(Long.MAX_VALUE, setup.filmed(film), Calibration.ofCamera(exposure, ERROR), List.of())
                .logLikelihood();
    }

    /** The covariance is that of the particle's seen positions at an earlier and a later time of the one track. */
    private static double dense(Film film, DoubleUnaryOperator mean, DoubleBinaryOperator covariance) {
        double[] times = film.all().stream()
                .mapToDouble(frame -> frame.time() + (frame.repeat() == 0 ? 0 : frame.repeat() * frame.length()))
                .toArray();
        double[][] lower = new double[times.length][times.length];
        double[] whitened = new double[times.length];
        double sum = 0;
        // Cholesky's factor, row by row.
        for (int i = 0; i < times.length; i++) {
            whitened[i] = film.all().get(i).position() - mean.applyAsDouble(times[i]);
            for (int j = 0; j <= i; j++) {
                double left = covariance.applyAsDouble(times[j], times[i])
                        + (i == j ? ERROR * ERROR + film.rounding() * film.rounding() / 12 : 0);
                for (int k = 0; k < j; k++) {
                    left -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(left) : left / lower[j][j];
                whitened[i] = i == j ? whitened[i] / lower[i][i] : whitened[i] - lower[i][j] * whitened[j];
            }
            sum -= whitened[i] * whitened[i] / 2 + StrictMath.log(lower[i][i]);
        }
        return sum;
    }

    @Test
    void ofABlurredBeadAtRestWithGapsUnevenTimesAndRounding() {
        Setup setup = Setup.atRest(Camera.tracks(1, 0.3, 0.25, 80)
                .blurring(EXPOSURE, ERROR)
                .losing(0.3)
                .uneven(0.1)
                .rounding(0.1));
        Film film = setup.film(1);
        double lost = -StrictMath.expm1(-EXPOSURE) / EXPOSURE;
        DoubleBinaryOperator covariance = (early, late) ->
                early == late ? 2 * (1 - lost) / EXPOSURE : lost * lost * StrictMath.exp(early + EXPOSURE - late);
        assertThat(filtered(setup, film, EXPOSURE)).isCloseTo(dense(film, time -> 0, covariance), within(1e-6));
    }

    /** The integral of the stiffness, and the variance, of the bead in the repeated steps. */
    private static double[] stepped(double time) {
        double[] lengths = {Setup.STEP_TIME, 2 - Setup.STEP_TIME, 2};
        double[] stiffnesses = {0.05, 0.25, 1};
        double integral = 0;
        double variance = 1;
        double left = time;
        for (int piece = 0; left > 0; piece = (piece + 1) % 3) {
            double exponent = stiffnesses[piece] * Math.min(left, lengths[piece]);
            integral += exponent;
            variance = 1 / stiffnesses[piece] + (variance - 1 / stiffnesses[piece]) * StrictMath.exp(-2 * exponent);
            left -= lengths[piece];
        }
        return new double[] {integral, variance};
    }

    @Test
    void ofRepeatsThatDoNotRelaxWithWholeOnesMissing() {
        Setup setup = Setup.steps(
                Camera.trace(100, 4, 0.5).blurring(0, ERROR).losing(0.92).late(30));
        Film film = setup.film(1);
        DoubleBinaryOperator covariance =
                (early, late) -> stepped(early)[1] * StrictMath.exp(stepped(early)[0] - stepped(late)[0]);
        assertThat(filtered(setup, film, 0)).isCloseTo(dense(film, time -> 0, covariance), within(1e-6));
    }

    @Test
    void ofAnUnderdampedBeadInATrapThatJumpsAside() {
        Setup setup = Setup.of(
                "[system]\nkind = \"classical\"\nmass = 4\n[initial]\nvariance = 1\n[final]\nvariance = 1\nposition = 2\n"
                        + "[protocol]\ntype = \"quench\"\nduration = 1",
                new Motion.Bead(new Motion.Trap(0, false, time -> 1, time -> 2), 4),
                Camera.tracks(1, 0, 0.5, 60).blurring(0, ERROR).losing(0.3),
                false);
        Film film = setup.film(1);
        double frequency = Math.sqrt(1.0 / 4 - 1.0 / 64);
        DoubleUnaryOperator kept = time -> StrictMath.exp(-time / 8)
                * (StrictMath.cos(frequency * time) + StrictMath.sin(frequency * time) / 8 / frequency);
        assertThat(filtered(setup, film, 0))
                .isCloseTo(
                        dense(
                                film,
                                time -> 2 - 2 * kept.applyAsDouble(time),
                                (early, late) -> kept.applyAsDouble(late - early)),
                        within(1e-6));
    }

    /** Nelson's paths have the covariance √(s s′) exp(−∫D/s dt), and here s = 1 + 2t up to 3. */
    @Test
    void ofNelsonsPathsBetweenKicks() {
        Setup setup = Setup.kicked(Camera.tracks(1, 0, 0.0625, 40).blurring(0, ERROR));
        Film film = setup.film(1);
        DoubleUnaryOperator variance = time -> 1 + 2 * Math.min(1, time);
        DoubleUnaryOperator exponent =
                time -> StrictMath.log(variance.applyAsDouble(time)) / 2 + Math.max(0, time - 1) / 3;
        DoubleBinaryOperator covariance =
                (early, late) -> Math.sqrt(variance.applyAsDouble(early) * variance.applyAsDouble(late))
                        * StrictMath.exp(exponent.applyAsDouble(early) - exponent.applyAsDouble(late));
        assertThat(filtered(setup, film, 0)).isCloseTo(dense(film, time -> 0, covariance), within(1e-6));
    }
}
