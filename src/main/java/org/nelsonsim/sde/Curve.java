package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;

/** An estimate at each of some times. */
public record Curve(List<Double> times, List<Estimate> estimates) {
    public Curve {
        times = List.copyOf(times);
        estimates = List.copyOf(estimates);
        if (times.isEmpty() || times.size() != estimates.size()) {
            throw new InputException("a curve needs one estimate for each time, and a time at least.");
        }
    }

    /** The variance over paths that were made elsewhere: {@code paths[path][time]}. */
    public static Curve varianceOf(double[] times, double[][] paths) {
        return new Curve(
                Arrays.stream(times).boxed().toList(),
                IntStream.range(0, times.length)
                        .mapToObj(i -> Estimate.varianceOf(Arrays.stream(paths)
                                .mapToDouble(path -> path[i])
                                .toArray()))
                        .toList());
    }

    public Estimate last() {
        return estimates.get(estimates.size() - 1);
    }
}
