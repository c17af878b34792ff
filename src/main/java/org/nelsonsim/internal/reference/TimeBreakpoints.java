package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/** The times that no step may cross: those recorded, the breaks, and the jumps and pulses that no break announces. */
final class TimeBreakpoints {
    private static final int CELLS = 256;
    private static final int MOST_JUMPS = 5000;

    private TimeBreakpoints() {}

    /** @param formulas in t alone */
    static double[] of(Collection<Formula> formulas, double[] times, double[] breaks) {
        double end = times[times.length - 1];
        double[] mesh = Sorted.even(0, end, CELLS);
        Doubles marks = new Doubles();
        Set<Formula> switches = new LinkedHashSet<>();
        for (Formula formula : new LinkedHashSet<>(formulas)) {
            switches.addAll(Expressions.switches(formula));
            for (NarrowFeature pulse : NarrowFeature.of(formula, mesh)) {
                marks.add(pulse.position());
                for (double distance = pulse.width(); distance < end / CELLS; distance *= 2) {
                    marks.add(pulse.position() - distance);
                    marks.add(pulse.position() + distance);
                }
            }
        }
        for (Formula formula : switches) {
            Arrays.stream(Roots.of(formula, mesh, MOST_JUMPS)
                            .orElseThrow(() -> new UnresolvedException("too many jumps in time")))
                    .forEach(marks::add);
        }
        Arrays.stream(breaks).forEach(marks::add);
        double[] inside = Arrays.stream(marks.toArray())
                .filter(time -> time > 1e-30 * end && time < end)
                .map(time -> Sorted.snap(times, time, 16 * Math.ulp(time)))
                .toArray();
        return Sorted.union(inside, times, new double[] {0});
    }

    /** The time, moved just inside a step, so that a formula that jumps at an end is seen from the step's side. */
    static double inside(double time, double from, double to) {
        double margin = Math.min((to - from) / 2, Math.max(64 * Math.ulp(to), 1e-14 * (to - from)));
        return Math.max(from + margin, Math.min(to - margin, time));
    }
}
