package org.nelsonsim.internal.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.comoving.RestingStates;
import org.nelsonsim.internal.grid.AnharmonicWavePlan;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.TrapSystem;

/** A condensate under the cubic mean field, beside the same one under the crossover. */
record CrossoverComparison(AxisModel cubic, TrapSystem crossover) {
    /** Empty unless the field is cubic and the trap across the cloud is known. */
    static Optional<CrossoverComparison> of(AxisModel model) {
        TrapSystem system = model.request.system();
        if (!(system.body() instanceof Body.Quantum body)
                || body.crossover()
                || body.transverseQuantum().isEmpty()
                || system.drive().initial().interactions().coupling() == 0) {
            return Optional.empty();
        }
        Body other = new Body.Quantum(body.particle(), body.bath(), body.transverseQuantum(), true);
        return Optional.of(new CrossoverComparison(
                model,
                new TrapSystem(
                        other, system.potential(), system.drive(), system.last(), system.start(), system.target())));
    }

    /** A start that differs by more than {@code enough} settles the matter, with no motion to solve. */
    AnharmonicWavePlan.Deviation deviation(double enough) {
        double atStart =
                Math.abs(RestingStates.of(cubic.request.system()).start().variance()
                                / RestingStates.of(crossover).start().variance()
                        - 1);
        if (atStart > enough) {
            return new AnharmonicWavePlan.Deviation(atStart, 0);
        }
        double[] times = cubic.timeline().times();
        AxisModel other = Models.of(new AxisRequest(cubic.request.scenario().with(crossover), false));
        List<DriveResponse.Reached> own = cubic.response().follow(crossover.drive(), times);
        List<DriveResponse.Reached> theirs = other.response().follow(crossover.drive(), times);
        return IntStream.range(0, times.length)
                .mapToObj(i -> new AnharmonicWavePlan.Deviation(
                        Math.abs(own.get(i).variance() / theirs.get(i).variance() - 1), times[i]))
                .max(Comparator.comparingDouble(AnharmonicWavePlan.Deviation::size))
                .orElseThrow();
    }
}
