package org.nelsonsim.internal.run;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.NodalDrift;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Kernel;

/** One pass of the grid wavefunction through the protocol, which hands the Nelson ensemble its steps. */
final class Guide implements Stored {
    private final Wave wave;
    private final Propagator operator;
    private final Function<DriftField, Drift> reading;
    private final Departure departure;

    /** The present drift, for a step of any length. */
    private @Nullable DoubleFunction<Drift> drift;

    /** {@code reading} serves a Gaussian wave. */
    Guide(Scenario scenario, WavePlan plan, Kernel kernel, Function<DriftField, Drift> reading) {
        Protocol protocol = scenario.protocol();
        departure = scenario.departure();
        this.reading = reading;
        wave = plan.start(plan.kernel(kernel));
        operator = new Propagator(wave, protocol.drive(), plan.steps());
        operator.passKick();
    }

    Guide watchedBy(Checkpointing journal) {
        operator.watchedBy(journal);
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

    Wave wave() {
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
        DoubleFunction<Drift> start = drift != null ? drift : read();
        operator.approach(span.to());
        DoubleFunction<Drift> end = read();
        drift = operator.passKick() ? null : end;
        return new Ends(start.apply(span.length()), end.apply(span.length()));
    }

    private DoubleFunction<Drift> read() {
        if (departure.isGaussian()) {
            Drift found = reading.apply(new DriftField((Wavefunction) wave));
            return dt -> found;
        }
        DoubleFunction<Drift> field =
                departure.level() > 0 ? new NodalDrift((Wavefunction) wave)::limited : wave.driftTable();
        // One step's end is the next one's start, and mostly their lengths differ by round-off alone.
        Map<Float, Drift> made = new HashMap<>();
        return dt -> made.computeIfAbsent((float) dt, field::apply);
    }

    /** Advances the wave over one step of the ensemble, and returns that step. */
    Step step(TimeGrid.Span span, Integrator scheme) {
        Ends ends = cross(span);
        return scheme.step(
                ends.start(), ends.end(), span.length(), wave.particle().diffusion());
    }
}
