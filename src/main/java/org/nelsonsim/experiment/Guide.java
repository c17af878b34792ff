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
import org.nelsonsim.wave.Strang;
import org.nelsonsim.wave.Wavefunction;

/** One pass of the grid wavefunction through the protocol, which hands the Nelson ensemble its steps. */
final class Guide {
    private final Wavefunction wave;
    private final Strang strang;
    private final Function<DriftField, Drift> reading;
    private @Nullable Drift drift;

    Guide(Protocol protocol, WavePlan plan, Kernel kernel, Function<DriftField, Drift> reading) {
        this.reading = reading;
        wave = new Wavefunction(
                protocol.particle(),
                plan.grid(),
                protocol.transition().initial().variance(),
                kernel);
        strang = new Strang(wave, protocol.drive(), plan.steps());
        strang.passKick();
    }

    Wavefunction wave() {
        return wave;
    }

    /** Advances the wave alone, to just after any kick at that time. */
    void advance(double time) {
        strang.approach(time);
        strang.passKick();
        drift = null;
    }

    /** Advances the wave over one step of the ensemble, and returns that step. */
    Step step(TimeGrid.Span span, Scheme scheme) {
        Drift start = drift != null ? drift : reading.apply(new DriftField(wave));
        strang.approach(span.to());
        Drift end = reading.apply(new DriftField(wave));
        drift = strang.passKick() ? null : end;
        return scheme.step(start, end, span.length(), wave.particle().diffusion());
    }
}
