package org.nelsonsim.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The calibration of greatest likelihood, found by Fisher's scoring.
 *
 * @param errors the standard errors of the coordinates of the parameters that the frames determine
 * @param atBound those that lie on the edge of their range, because the likelihood rises beyond it
 */
public record Fit(
        List<Parameter> parameters,
        Calibration calibration,
        Map<Parameter, Double> errors,
        List<Parameter> atBound,
        double logLikelihood,
        boolean converged) {
    /** A fit to so many frames is quick, and is a close start for a fit to all. */
    public static final long FIRST_FRAMES = 200_000;

    private static final int MOST_PASSES = 80;

    /** Even, so that the stated start is among those tried. */
    private static final int SCANNED_INTERVALS = 16;

    /** The squared length of the last step, in standard errors. */
    private static final double CONVERGED = 1e-5;

    /** Of a squared error; see {@link #errors}. A parameter on its own reaches it with an error of about half its scale. */
    private static final double MOST_GROWTH = 1.2;

    /** Fits the first frames, at most so many. */
    public static Fit of(FilmedSystem filmed, Calibration start, List<Parameter> parameters, long most) {
        boolean many = Math.min(most, filmed.frames().size()) > 2 * FIRST_FRAMES
                && parameters.stream().anyMatch(one -> one != Parameter.CENTER);
        Calibration here = many ? of(filmed, start, parameters, FIRST_FRAMES).calibration() : start;
        double[] scales = parameters.stream().mapToDouble(filmed::scale).toArray();
        Sensitivity found = Sensitivity.over(most, filmed, here, parameters);
        double part = 1;
        for (int pass = 0; Double.isFinite(found.logLikelihood()); pass++) {
            int[] free = free(filmed, here, parameters, found);
            // The small addition keeps the step finite along a direction that the frames do not determine.
            double[][] inverse = found.covariance(
                    free, i -> parameters.get(i) == Parameter.CENTER ? 0 : 0.01 / (scales[i] * scales[i]));
            Calibration next = here;
            double rise = 0;
            double shortening = 1;
            double[] step = new double[free.length];
            for (int i = 0; i < free.length; i++) {
                for (int j = 0; j < free.length; j++) {
                    step[i] += inverse[i][j] * found.score(free[j]);
                }
                rise += step[i] * found.score(free[i]);
                shortening = parameters.get(free[i]).isFactor() ? Math.max(shortening, Math.abs(step[i])) : shortening;
            }
            // Where the likelihood is flat or the model wrong, the steps stall. They are then a small part of an error.
            if (rise < CONVERGED || part < 1e-3 || pass == MOST_PASSES) {
                List<Parameter> atBound = new ArrayList<>(parameters);
                IntStream.of(free).mapToObj(parameters::get).forEach(atBound::remove);
                Map<Parameter, Double> errors = errors(parameters, here, found, scales);
                return new Fit(parameters, here, errors, atBound, found.logLikelihood(), rise < 0.1);
            }
            for (int i = 0; i < free.length; i++) {
                Parameter parameter = parameters.get(free[i]);
                Interval range = filmed.range(parameter);
                double moved = here.coordinate(parameter) + part * step[i] / shortening;
                next = next.with(parameter, Math.max(range.low(), Math.min(range.high(), moved)));
            }
            if (parameters.equals(List.of(Parameter.CENTER))) {
                // The likelihood is Gaussian in the centre, so one step is exact and needs no pass to confirm it.
                Map<Parameter, Double> errors = errors(parameters, next, found, scales);
                return new Fit(parameters, next, errors, List.of(), found.logLikelihood() + rise / 2, true);
            }
            Sensitivity tried = Sensitivity.over(most, filmed, next, parameters);
            // The last steps gain less than the sums' round-off and the differences' bias.
            if (tried.logLikelihood() >= found.logLikelihood() - (rise < 1e-2 ? 1e-3 : 0)) {
                here = next;
                found = tried;
                part = Math.min(1, 2 * part);
            } else {
                part /= 4;
            }
        }
        return new Fit(parameters, here, Map.of(), List.of(), Double.NEGATIVE_INFINITY, false);
    }

    /** The likeliest of some starts over their range. Far from the true one the likelihood is too rough to climb. */
    public static Calibration scannedStart(FilmedSystem filmed, Calibration stated) {
        Interval range = filmed.range(Parameter.START);
        return Arrays.stream(Sorted.even(range.low(), range.high(), SCANNED_INTERVALS))
                .mapToObj(start -> stated.with(Parameter.START, start))
                .map(tried -> of(filmed, tried, List.of(), FIRST_FRAMES))
                .max(Comparator.comparingDouble(Fit::logLikelihood))
                .orElseThrow()
                .calibration();
    }

    /** The places of the parameters that no bound holds back. */
    private static int[] free(FilmedSystem filmed, Calibration here, List<Parameter> parameters, Sensitivity found) {
        return IntStream.range(0, parameters.size())
                .filter(i -> {
                    Interval range = filmed.range(parameters.get(i));
                    double coordinate = here.coordinate(parameters.get(i));
                    return found.score(i) < 0 ? coordinate > range.low() : coordinate < range.high();
                })
                .toArray();
    }

    /**
     * The errors of the parameters that the frames determine. Each is taken to be known beforehand to within its scale, and
     * then to within twice that. An error that grows between the two comes from this assumption, and not from the frames.
     */
    private static Map<Parameter, Double> errors(
            List<Parameter> parameters, Calibration best, Sensitivity found, double[] scales) {
        IntToDoubleFunction precision = i -> switch (parameters.get(i)) {
            // The centre is linear, so its error holds however large it is.
            case CENTER -> 0;
            case LOCALISATION_ERROR ->
                StrictMath.pow(Math.max(scales[i], best.coordinate(Parameter.LOCALISATION_ERROR)), -2);
            default -> StrictMath.pow(scales[i], -2);
        };
        int[] all = IntStream.range(0, scales.length).toArray();
        double[][] narrow = found.covariance(all, precision);
        double[][] wide = found.covariance(all, i -> precision.applyAsDouble(i) / 4);
        Map<Parameter, Double> errors = new EnumMap<>(Parameter.class);
        for (int i : all) {
            if (wide[i][i] <= MOST_GROWTH * narrow[i][i]) {
                errors.put(parameters.get(i), Math.sqrt(wide[i][i]));
            }
        }
        return errors;
    }

    /** The parameters with no error: the frames cannot tell them apart, or hardly depend on them. */
    public List<Parameter> unresolved() {
        return parameters.stream().filter(one -> !errors.containsKey(one)).toList();
    }

    /** The standard error of a resolved parameter's value. */
    public double error(Parameter parameter) {
        double error = Objects.requireNonNull(errors.get(parameter));
        if (parameter.isFactor()) {
            return calibration.value(parameter) * error;
        }
        // This stays finite for a localisation error of 0.
        return parameter.valueAt(calibration.coordinate(parameter) + error) - calibration.value(parameter);
    }
}
