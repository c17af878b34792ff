package org.nelsonsim.experiment;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.sde.Drift;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.sde.Scheme;
import org.nelsonsim.sde.Step;
import org.nelsonsim.sde.TimeGrid;
import org.nelsonsim.wave.DriftField;
import org.nelsonsim.wave.SplitOperator;
import org.nelsonsim.wave.Wavefunction;

/** One pass of the grid wavefunction through the protocol, which hands the Nelson ensemble its steps. */
final class Guide {
    private final Wavefunction wave;
    private final SplitOperator operator;
    private final Function<DriftField, Drift> reading;
    private @Nullable Drift drift;

    Guide(Protocol protocol, WavePlan plan, Kernel kernel, Function<DriftField, Drift> reading) {
        this.reading = reading;
        wave = new Wavefunction(
                protocol.particle(),
                plan.grid(),
                protocol.transition().initial().variance(),
                plan.kernel(kernel));
        operator = new SplitOperator(wave, protocol.drive(), plan.steps(), plan.splitting());
        operator.passKick();
    }

    Wavefunction wave() {
        return wave;
    }

    /** Advances the wave alone, to just after any kick at that time. */
    void advance(double time) {
        operator.approach(time);
        operator.passKick();
        drift = null;
    }

    /** The drift at the two ends of a step, with no delta kick between them. */
    record Ends(Drift start, Drift end) {}

    /** Advances the wave over one step of the ensemble. */
    Ends cross(TimeGrid.Span span) {
        Drift start = drift != null ? drift : reading.apply(new DriftField(wave));
        operator.approach(span.to());
        Drift end = reading.apply(new DriftField(wave));
        drift = operator.passKick() ? null : end;
        return new Ends(start, end);
    }

    /** Advances the wave over one step of the ensemble, and returns that step. */
    Step step(TimeGrid.Span span, Scheme scheme) {
        Ends ends = cross(span);
        return scheme.step(
                ends.start(), ends.end(), span.length(), wave.particle().diffusion());
    }
}
