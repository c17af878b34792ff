package org.nelsonsim.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.optimal.Optimal;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/** The protocols that the paper draws, and the durations that it prints. */
final class Catalogue {
    static final double[] EPSILONS = {0.1, 1};
    static final double[] COMPARED_MUS = {0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1, 1.5, 2.5};
    static final double COMPARED_LAMBDA = 10;

    /** Sixteen periods of the initial trap, and over fifty times as long as the phase optimum beside it. */
    static final Entry ADIABATIC = Entry.polynomial(100);

    static final Entry TILTED = Entry.optimal(Cost.PHASE, 1, 1);

    static final Map<Entry, Double> PRINTED = Map.of(
            Entry.optimal(Cost.ENERGY, 0.01, 0.1), 0.95,
            Entry.optimal(Cost.ENERGY, 0.5, 0.1), 0.87,
            Entry.optimal(Cost.ENERGY, 1, 0.1), 0.82,
            Entry.optimal(Cost.ENERGY, 1, 0.5), 1.27,
            Entry.optimal(Cost.ENERGY, 1, 1), 1.58,
            Entry.optimal(Cost.PHASE, 0.01, 0.1), 0.95,
            Entry.optimal(Cost.PHASE, 0.5, 0.1), 0.97,
            Entry.optimal(Cost.PHASE, 1, 0.1), 1.00,
            Entry.optimal(Cost.PHASE, 1, 0.5), 1.67,
            Entry.optimal(Cost.PHASE, 1, 1), 2.10);

    private Catalogue() {}

    static List<Entry> varyingLambda(Cost cost, double mu, double... lambdas) {
        return Arrays.stream(lambdas)
                .mapToObj(lambda -> Entry.optimal(cost, lambda, mu))
                .toList();
    }

    static List<Entry> varyingMu(Cost cost, double lambda, double... mus) {
        return Arrays.stream(mus)
                .mapToObj(mu -> Entry.optimal(cost, lambda, mu))
                .toList();
    }

    static List<Entry> compared(Cost cost) {
        // The energy optimum loses its lead only beyond the paper's range of μ for the phase.
        DoubleStream further = cost == Cost.ENERGY ? DoubleStream.of(5, 10, 20) : DoubleStream.empty();
        return varyingMu(
                cost,
                COMPARED_LAMBDA,
                DoubleStream.concat(Arrays.stream(COMPARED_MUS), further).toArray());
    }

    /** The polynomial that takes as long as an optimum. */
    static Entry rival(Entry optimum) {
        return Entry.polynomial(Optimal.weighted(
                        Transition.of(Particle.REDUCED, 1, 2),
                        Cost.valueOf(optimum.kind().toUpperCase(Locale.ROOT)),
                        optimum.lambda(),
                        optimum.mu())
                .duration());
    }

    static List<Entry> all() {
        List<Entry> entries =
                new ArrayList<>(Arrays.stream(EPSILONS).mapToObj(Entry::step).toList());
        for (Cost cost : List.of(Cost.ENERGY, Cost.PHASE)) {
            entries.addAll(varyingLambda(cost, 0.1, 0.01, 0.1, 0.5, 1));
            entries.addAll(varyingMu(cost, 1, 0.5, 1));
            entries.addAll(compared(cost));
            entries.addAll(compared(cost).stream().map(Catalogue::rival).toList());
        }
        entries.add(ADIABATIC);
        entries.addAll(varyingLambda(Cost.WORK, 0, 0.1, 1, 10));
        entries.addAll(varyingMu(Cost.WORK, 1, 0.1, 0.05, 0.01));
        return entries;
    }
}
