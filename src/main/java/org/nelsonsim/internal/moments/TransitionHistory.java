package org.nelsonsim.internal.moments;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;

/**
 * The transition of a {@link LinearEquation} from time 0 to every later time, and with it the state of its paths. It
 * shares neither variables nor steps with the {@link GaussianMoments}, and does not follow the mixedness.
 */
public final class TransitionHistory implements MomentHistory {
    private final LinearEquation equation;
    private final PhaseGaussian first;
    private final DenseSolution solution;
    private final double end;

    /** The paths of a system, up to a time. */
    public static TransitionHistory of(HarmonicSystem system, double end) {
        return new TransitionHistory(
                LinearEquation.of(system), system.first(), system.lengthScale(), system.timeScale(), end);
    }

    /**
     * @param length the distance under which an error of the mean no longer matters
     * @param timeScale a time that is typical of the motion
     */
    TransitionHistory(LinearEquation equation, PhaseGaussian first, double length, double timeScale, double end) {
        this.equation = equation;
        this.first = first;
        this.end = end;
        double variance = first.variance();
        double impedance = equation.components() == 1
                ? 1
                : Math.sqrt(first.momentumVariance() / variance - first.slope() * first.slope());
        // The shift starts at the mean, so it is the mean at all times.
        DenseSolution.Builder builder = new DenseSolution.Builder(
                new double[] {1, 0, 0, 1, first.mean(), first.momentum(), 0, 0, 0},
                new double[] {
                    0.1,
                    0.1 / impedance,
                    0.1 * impedance,
                    0.1,
                    length,
                    length * impedance,
                    0.01 * variance,
                    0.1 * variance * impedance,
                    0.01 * variance * impedance * impedance
                },
                equation.components() == 1 ? 1e-11 : DenseSolution.TOLERANCE);
        double[] stops = MomentHistory.stops(equation.knots(), end, timeScale);
        for (int i = 0; i + 1 < stops.length; i++) {
            int piece = i;
            if (i > 0) {
                double[] kicked = AffineStep.of(builder.state())
                        .then(equation.kicks().apply(stops[i]))
                        .values();
                System.arraycopy(kicked, 0, builder.state(), 0, kicked.length);
            }
            builder.advance(stops[i + 1], (time, values) -> AffineStep.rates(equation.on(piece, time), values));
        }
        solution = builder.build();
    }

    LinearEquation equation() {
        return equation;
    }

    private AffineStep transition(int piece, double time) {
        double[] values = new double[9];
        Arrays.setAll(values, i -> solution.at(i, time, time >= knots().end(piece)));
        return AffineStep.of(values);
    }

    /** From the start to a time. Its shift is the mean there. */
    AffineStep transition(double time) {
        return transition(knots().pieceAfter(time), time);
    }

    @Override
    public Knots knots() {
        return equation.knots();
    }

    @Override
    public PhaseGaussian on(int piece, double time) {
        return transition(piece, time)
                .applyTo(new PhaseGaussian(0, 0, first.variance(), first.covariance(), first.momentumVariance(), 0));
    }

    @Override
    public double[] mesh() {
        return Sorted.until(solution.mesh(), end);
    }
}
