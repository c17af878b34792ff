package org.nelsonsim.internal.recording;

import java.util.stream.LongStream;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;

/** Equal steps from t = 0 to the duration. */
public record EvenSteps(double duration, long count) {
    public double dt() {
        return duration / (double) count;
    }

    /** The time after so many steps. */
    public double time(long steps) {
        return duration * (double) steps / (double) count;
    }

    public EvenSteps halved() {
        return new EvenSteps(duration, 2 * count);
    }

    /** The steps of a scheme, each made only when it is reached. */
    public Iterable<Step> of(Integrator scheme, Equation equation) {
        return () -> LongStream.range(0, count)
                .mapToObj(step -> scheme.step(equation, time(step), dt()))
                .iterator();
    }
}
