package org.nelsonsim.internal.paper;

import java.util.Map;
import java.util.Objects;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.protocol.Protocol;

/** The result of each protocol. A figure can only draw what is here, so all that is drawn has been validated. */
record Findings(Map<Entry, FinishedRun> results) {
    FinishedRun of(Entry entry) {
        return Objects.requireNonNull(results.get(entry), entry.name());
    }

    Protocol protocol(Entry entry) {
        return of(entry).scenario().protocol();
    }

    static double cost(Cost cost, FinishedRun result) {
        return cost == Cost.ENERGY ? result.costs().energy() : result.costs().phase();
    }

    /** The compared optima's costs, over those of the polynomials that take as long. */
    double[] ratios(Cost cost) {
        return Catalogue.compared(cost).stream()
                .mapToDouble(entry -> cost(cost, of(entry)) / cost(cost, of(Catalogue.rival(entry))))
                .toArray();
    }

    double[] durations(Cost cost) {
        return Catalogue.compared(cost).stream()
                .mapToDouble(entry -> protocol(entry).duration())
                .toArray();
    }

    Claims.Comparison comparison(Cost cost) {
        return new Claims.Comparison(durations(cost), ratios(cost));
    }
}
