package org.nelsonsim.internal.filter;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;

/**
 * The calibration of greatest likelihood, found by Fisher's scoring.
 *
 * @param errors the standard errors of the coordinates of the parameters that the frames determine
 * @param unresolved the other parameters: the frames cannot tell them apart, or hardly depend on them
 * @param atBound those that lie on the edge of their range, because the likelihood rises beyond it
 */
public record Fit(
        List<Parameter> parameters,
        Calibration calibration,
        Map<Parameter, Double> errors,
        List<Parameter> unresolved,
        List<Parameter> atBound,
        double logLikelihood,
        boolean converged) {
    /** A fit to so many frames is quick, and is a close start for a fit to all. */
    public static final long FIRST_FRAMES = 200_000;

    private static final int MOST_PASSES = 80;

    /** The squared length of the last step, in standard errors. */
    private static final double CONVERGED = 1e-5;

    /** A parameter is unresolved if its error is above this part of its scale, and of its value. */
    private static final double LARGEST_ERROR = 0.5;

    /** Fits the first frames, at most so many. */
    public static Fit of(FilmedSystem filmed, Calibration start, List<Parameter> parameters, long most) {
        boolean many = Math.min(most, filmed.frames().size()) > 2 * FIRST_FRAMES && !parameters.isEmpty();
        Calibration here = many ? of(filmed, start, parameters, FIRST_FRAMES).calibration() : start;
        double[] scales = parameters.stream().mapToDouble(filmed::scale).toArray();
        Sensitivity found = Sensitivity.over(most, filmed, here, parameters);
        double part = 1;
        for (int pass = 0; Double.isFinite(found.logLikelihood()); pass++) {
            int[] free = free(filmed, here, parameters, found);
            // The small addition keeps the step finite along a direction that the frames do not determine.
            double[][] inverse = found.covariance(free, i -> 0.01 / (scales[i] * scales[i]));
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
                return finished(parameters, here, found, scales, free, rise < 0.1);
            }
            for (int i = 0; i < free.length; i++) {
                Parameter parameter = parameters.get(free[i]);
                Interval range = filmed.range(parameter);
                double moved = here.coordinate(parameter) + part * step[i] / shortening;
                next = next.with(parameter, Math.max(range.low(), Math.min(range.high(), moved)));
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
        return new Fit(parameters, here, Map.of(), parameters, List.of(), Double.NEGATIVE_INFINITY, false);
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

    private static Fit finished(
            List<Parameter> parameters,
            Calibration best,
            Sensitivity found,
            double[] scales,
            int[] free,
            boolean converged) {
        int[] all = IntStream.range(0, scales.length).toArray();
        double[][] plain = found.covariance(all, i -> 0);
        IntToDoubleFunction size = i -> parameters.get(i) == Parameter.LOCALISATION_ERROR
                ? Math.max(scales[i], best.coordinate(parameters.get(i)))
                : scales[i];
        // The centre is linear, so its error holds however large it is.
        IntPredicate loose = i -> parameters.get(i) != Parameter.CENTER
                && !(Math.sqrt(plain[i][i]) <= LARGEST_ERROR * size.applyAsDouble(i));
        // A loose parameter still lies within its scale. Another is resolved if that leaves most of its error its own.
        double[][] bounded =
                found.covariance(all, i -> loose.test(i) ? 4 / (size.applyAsDouble(i) * size.applyAsDouble(i)) : 0);
        IntPredicate undetermined = i -> loose.test(i) && Math.sqrt(bounded[i][i]) > 0.3 * size.applyAsDouble(i);
        int[] rest = IntStream.of(all).filter(undetermined.negate()).toArray();
        double[][] alone = found.covariance(rest, i -> 0);
        Map<Parameter, Double> errors = new EnumMap<>(Parameter.class);
        for (int k = 0; k < rest.length; k++) {
            int i = rest[k];
            if (bounded[i][i] <= 4 * alone[k][k] && Math.sqrt(alone[k][k]) <= LARGEST_ERROR * size.applyAsDouble(i)
                    || !loose.test(i) && (rest.length == all.length || parameters.get(i) == Parameter.CENTER)) {
                errors.put(parameters.get(i), Math.sqrt(loose.test(i) ? bounded[i][i] : plain[i][i]));
            }
        }
        return new Fit(
                parameters,
                best,
                errors,
                parameters.stream().filter(one -> !errors.containsKey(one)).toList(),
                IntStream.of(all)
                        .filter(i -> Arrays.binarySearch(free, i) < 0)
                        .mapToObj(parameters::get)
                        .toList(),
                found.logLikelihood(),
                converged);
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
