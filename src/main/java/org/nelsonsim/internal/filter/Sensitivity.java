package org.nelsonsim.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.nelsonsim.internal.frames.Frames;

/**
 * Filters the frames under one calibration, and under a neighbour of it for each of some parameters. A frame with the mean μ
 * and the standard deviation σ has the innovation e = (x − μ)/σ. With a = μ'/σ and b = σ'/σ for a parameter, it adds
 * a·e + b(e² − 1) to that parameter's score, and a² + 2b² to Fisher's information.
 */
public final class Sensitivity implements Frames.Visitor {
    /** Of a parameter's scale: far above the filter's own error, and far under any error of a fit. */
    private static final double DIFFERENCE = 1e-4;

    private final FilmedSystem filmed;
    private final KalmanFilter base;
    private final KalmanFilter[] neighbours;
    private final double[] perDifference;
    private final double[] meanSlopes;
    private final double[] widthSlopes;
    private final double[] score;
    private final double[][] information;
    private long count;
    private double innovation;
    private double squares;

    /** The product of the frames' variances, as a fraction and a power of two, which spares a logarithm in each frame. */
    private double product = 1;

    private long productExponent;

    public Sensitivity(FilmedSystem filmed, Calibration calibration, List<Parameter> parameters) {
        this.filmed = filmed;
        int size = parameters.size();
        base = filmed.filter(calibration);
        neighbours = new KalmanFilter[size];
        perDifference = new double[size];
        for (int i = 0; i < size; i++) {
            Parameter parameter = parameters.get(i);
            double here = calibration.coordinate(parameter);
            double difference = DIFFERENCE * filmed.scale(parameter);
            difference *= here + difference > filmed.range(parameter).high() ? -1 : 1;
            Calibration changed = calibration.with(parameter, here + difference);
            neighbours[i] = parameter.changesSteps()
                    ? filmed.filter(changed)
                    : base.sharing(changed, filmed.frames().rounding(), filmed.interval());
            perDifference[i] = 1 / difference;
        }
        meanSlopes = new double[size];
        widthSlopes = new double[size];
        score = new double[size];
        information = new double[size][size];
    }

    /** After a pass through the first frames, at most so many. */
    public static Sensitivity over(long most, FilmedSystem filmed, Calibration at, List<Parameter> parameters) {
        Sensitivity sensitivity = new Sensitivity(filmed, at, parameters);
        filmed.frames().forEach(most, sensitivity);
        return sensitivity;
    }

    @Override
    public void track() {
        base.track();
        for (KalmanFilter neighbour : neighbours) {
            neighbour.track();
        }
    }

    @Override
    public void repeats(double length, long repeats) {
        base.repeats(length, repeats);
        for (KalmanFilter neighbour : neighbours) {
            neighbour.repeats(length, repeats);
        }
    }

    @Override
    public void frame(double time, double position) {
        if (!filmed.describes(time)) {
            return;
        }
        base.predict(time);
        base.update(position);
        double perWidth = 1 / Math.sqrt(base.variance());
        innovation = (position - base.expected()) * perWidth;
        count++;
        squares += innovation * innovation;
        product *= base.variance();
        int exponent = Math.getExponent(product);
        if (Math.abs(exponent) > 500) {
            productExponent += exponent;
            product = Math.scalb(product, -exponent);
        }
        for (int i = 0; i < neighbours.length; i++) {
            KalmanFilter neighbour = neighbours[i];
            neighbour.predict(time);
            neighbour.update(position);
            meanSlopes[i] = (neighbour.expected() - base.expected()) * perWidth * perDifference[i];
            widthSlopes[i] = (neighbour.variance() - base.variance()) * perWidth * perWidth * perDifference[i] / 2;
            score[i] += meanSlopes[i] * innovation + widthSlopes[i] * (innovation * innovation - 1);
            for (int j = 0; j <= i; j++) {
                information[i][j] += meanSlopes[i] * meanSlopes[j] + 2 * widthSlopes[i] * widthSlopes[j];
            }
        }
    }

    /** The latest frame's e. */
    public double innovation() {
        return innovation;
    }

    /** The filter of the calibration itself, as it stands after the latest frame. */
    public KalmanFilter filter() {
        return base;
    }

    /** The latest frame's a for a parameter, by its place in the list. */
    public double meanSlope(int parameter) {
        return meanSlopes[parameter];
    }

    /** The latest frame's b. */
    public double widthSlope(int parameter) {
        return widthSlopes[parameter];
    }

    public long count() {
        return count;
    }

    /** Less a constant for each frame. */
    public double logLikelihood() {
        return -(squares + StrictMath.log(product) + (double) productExponent * StrictMath.log(2)) / 2;
    }

    public double score(int parameter) {
        return score[parameter];
    }

    public double information(int first, int second) {
        return information[Math.max(first, second)][Math.min(first, second)];
    }

    /**
     * The inverse of the information on some of the parameters, with something added to each one's own. A parameter on which
     * the frames do not depend, alone or with others, gets a huge variance and not an infinite one.
     */
    public double[][] covariance(int[] among, IntToDoubleFunction added) {
        int size = among.length;
        if (size == 0) {
            return new double[0][0];
        }
        double[] own = new double[size];
        Arrays.setAll(own, i -> Math.sqrt(information(among[i], among[i]) + added.applyAsDouble(among[i]) + 1e-200));
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled[i][j] = i == j ? 1 + 1e-10 : information(among[i], among[j]) / own[i] / own[j];
            }
        }
        double[][] inverse = new LUDecomposition(MatrixUtils.createRealMatrix(scaled), 0)
                .getSolver()
                .getInverse()
                .getData();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] /= own[i] * own[j];
            }
        }
        return inverse;
    }
}
