package org.nelsonsim.internal.route;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.wave.ReliableWave;
import org.nelsonsim.internal.wave.Wavefunction;

/** The steps of a guided ensemble from one pass of its wave, so that no batch has to evolve the wave again. */
public sealed interface KeptGuidance extends Iterable<Step> {
    /** Advances the wave over the ensemble's next step, and returns about how many bytes it kept of that. */
    long cross(GuidingWave wave, TimeGrid.Span span);

    /** Keeps the steps themselves. */
    record Steps(Integrator scheme, List<Step> steps) implements KeptGuidance {
        Steps(Integrator scheme) {
            this(scheme, new ArrayList<>());
        }

        @Override
        public long cross(GuidingWave wave, TimeGrid.Span span) {
            Step step = wave.step(span, scheme);
            steps.add(step);
            return step.weight();
        }

        @Override
        public Iterator<Step> iterator() {
            return steps.iterator();
        }
    }

    /** Keeps a wave with nodes, which weighs a quarter of its steps, and makes those on each pass. */
    final class Samples implements KeptGuidance {
        private record Crossing(ReliableWave start, ReliableWave end, double dt) {}

        private final Integrator scheme;
        private final List<Crossing> crossings = new ArrayList<>();

        /** The wave as it is now, unless a kick has changed it since. */
        private @Nullable ReliableWave latest;

        Samples(Integrator scheme) {
            this.scheme = scheme;
        }

        @Override
        public long cross(GuidingWave wave, TimeGrid.Span span) {
            ReliableWave start = latest != null ? latest : ReliableWave.of((Wavefunction) wave.wave());
            wave.approach(span.to());
            ReliableWave end = ReliableWave.of((Wavefunction) wave.wave());
            latest = wave.passKick() ? null : end;
            crossings.add(new Crossing(start, end, span.length()));
            return end.weight();
        }

        @Override
        public Iterator<Step> iterator() {
            // One step's end is the next one's start.
            IdentityHashMap<ReliableWave, DoubleFunction<Drift>> drifts = new IdentityHashMap<>();
            return crossings.stream()
                    .map(crossing -> {
                        Drift start = drifts.computeIfAbsent(crossing.start(), WaveReader::nearNodes)
                                .apply(crossing.dt());
                        drifts.clear();
                        Drift end = drifts.computeIfAbsent(crossing.end(), WaveReader::nearNodes)
                                .apply(crossing.dt());
                        return scheme.step(
                                start, end, crossing.dt(), crossing.end().diffusion());
                    })
                    .iterator();
        }
    }
}
