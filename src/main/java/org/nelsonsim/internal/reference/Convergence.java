package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.equation.ReferenceSolution.MeanTime;

/**
 * Extrapolates the results of three or more discretisations, each twice as fine as the last, and measures the error.
 * The extrapolation assumes order two. The error does not: it grows as the observed order falls.
 */
final class Convergence {
    private static final double SAFETY = 3;
    private static final double SLOWEST_RATIO = 0.97;
    private static final double ROUND_OFF = 1e-11;
    /** A curve is withheld if half its errors pass this share of its size. */
    private static final double USELESS = 0.05;

    private Convergence() {}

    /** @param shift how far each mean moved on a wider domain */
    static Optional<Curve> of(List<SolvedCurve> levels, double[] shift, double timeShift) {
        SolvedCurve finest = levels.get(levels.size() - 1);
        List<double[]> means = levels.stream().map(SolvedCurve::mean).toList();
        double[] mean = extrapolated(means, means.size() - 1);
        double[] error = errors(means);
        for (int i = 0; i < error.length; i++) {
            error[i] += SAFETY * shift[i] + finest.doubt()[i] + ROUND_OFF * finest.size()[i];
            if (!Double.isFinite(mean[i] + error[i])) {
                return Optional.empty();
            }
        }
        double size = Arrays.stream(finest.size()).max().orElseThrow();
        if (Arrays.stream(error).filter(one -> one > USELESS * size).count() * 2 >= error.length) {
            return Optional.empty();
        }
        return Optional.of(new Curve(mean, error, meanTime(levels, timeShift)));
    }

    private static Optional<MeanTime> meanTime(List<SolvedCurve> levels, double shift) {
        List<double[]> means = new ArrayList<>();
        double tail = 0;
        for (SolvedCurve level : levels) {
            if (level.meanTime().isPresent()) {
                means.add(new double[] {level.meanTime().get().value()});
                tail = level.meanTime().get().error();
            } else {
                means.clear();
            }
        }
        if (means.size() < 3) {
            return Optional.empty();
        }
        double mean = extrapolated(means, means.size() - 1)[0];
        double error = errors(means)[0] + tail + SAFETY * shift + ROUND_OFF * mean;
        return error <= USELESS * mean ? Optional.of(new MeanTime(mean, error)) : Optional.empty();
    }

    private static double[] extrapolated(List<double[]> means, int level) {
        double[] fine = means.get(level);
        double[] coarse = means.get(level - 1);
        return IntStream.range(0, fine.length)
                .mapToDouble(i -> fine[i] + (fine[i] - coarse[i]) / 3)
                .toArray();
    }

    private static double[] errors(List<double[]> means) {
        int last = means.size() - 1;
        double[] change = gaps(means.get(last), means.get(last - 1));
        double[] earlierChange = gaps(means.get(last - 1), means.get(last - 2));
        double[] gap = gaps(extrapolated(means, last), extrapolated(means, last - 1));
        double[] earlierGap = last < 3 ? gap : gaps(extrapolated(means, last - 1), extrapolated(means, last - 2));
        double[] errors = new double[gap.length];
        for (int i = 0; i < errors.length; i++) {
            double ratio = Math.max(ratio(change[i], earlierChange[i]), last < 3 ? 0 : ratio(gap[i], earlierGap[i]));
            // Two extrapolations may agree by chance, so the gap before them, or the plain change, sets a floor.
            double floor = last < 3 ? change[i] / 3 : earlierGap[i] / 8;
            errors[i] = SAFETY * Math.max(floor, gap[i] * Math.max(1, ratio / (1 - ratio)));
        }
        return errors;
    }

    private static double ratio(double later, double earlier) {
        return later == 0 ? 0 : Math.min(SLOWEST_RATIO, later / earlier);
    }

    /** Each is at least the smaller of its two neighbours, since a difference that changes sign passes through 0. */
    private static double[] gaps(double[] one, double[] other) {
        double[] plain = new double[one.length];
        Arrays.setAll(plain, i -> Math.abs(one[i] - other[i]));
        double[] gaps = plain.clone();
        for (int i = 1; i + 1 < gaps.length; i++) {
            gaps[i] = Math.max(plain[i], Math.min(plain[i - 1], plain[i + 1]));
        }
        return gaps;
    }
}
