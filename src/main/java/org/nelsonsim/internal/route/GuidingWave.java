package org.nelsonsim.internal.route;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.grid.WavePlan;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.sde.Kernel;

/** One pass of the grid wavefunction through the protocol, which hands the Nelson ensemble its steps. */
public final class GuidingWave implements Stored {
    private final Wave wave;
    private final Propagator operator;
    private final WaveReader reader;

    /** The present drift, for a step of any length. */
    private @Nullable DoubleFunction<Drift> drift;

    GuidingWave(Protocol protocol, WavePlan plan, Kernel kernel, WaveReader reader) {
        this.reader = reader;
        wave = plan.start(plan.kernel(kernel));
        operator = new Propagator(wave, protocol.drive(), plan.steps());
        operator.passKick();
    }

    GuidingWave watchedBy(Checkpointing checkpointing) {
        operator.watchedBy(checkpointing);
        return this;
    }

    @Override
    public void exchange(Archive archive) {
        wave.exchange(archive);
        operator.exchange(archive);
    }

    /** The last time that the wave has landed on. */
    double time() {
        return operator.time();
    }

    public Wave wave() {
        return wave;
    }

    /** Advances the wave alone, to just after any kick at that time. */
    public void advance(double time) {
        operator.approach(time);
        operator.passKick();
        drift = null;
    }

    /** The same, to just before such a kick. */
    void approach(double time) {
        operator.approach(time);
        drift = null;
    }

    /** Takes the delta kick at the present time, and says whether there was one. */
    boolean passKick() {
        return operator.passKick();
    }

    /** The drift at the two ends of a step, with no delta kick between them. */
    public record Ends(Drift start, Drift end) {}

    /** Advances the wave over one step of the ensemble. */
    public Ends cross(TimeGrid.Span span) {
        DoubleFunction<Drift> start = drift != null ? drift : reader.drift(wave);
        operator.approach(span.to());
        DoubleFunction<Drift> end = reader.drift(wave);
        drift = operator.passKick() ? null : end;
        return new Ends(start.apply(span.length()), end.apply(span.length()));
    }

    /** Advances the wave over one step of the ensemble, and returns that step. */
    Step step(TimeGrid.Span span, Integrator scheme) {
        Ends ends = cross(span);
        return scheme.step(
                ends.start(), ends.end(), span.length(), wave.particle().diffusion());
    }
}
