package org.nelsonsim.internal.grid;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.GroundStateSearch;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.potential.PotentialScan;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.sde.Kernel;

/** What any grid for a wave beyond the harmonic trap has to hold: the protocol, the potential and the two stationary states. */
final class WaveProblem {
    /** The error of the automatic step: a fifth of the tolerance between grids. */
    static final double STEP_ERROR = 2e-6;

    private final Protocol protocol;
    private final Timeline timeline;
    private final Evolution ansatz;
    private final Hamiltonian hamiltonian;
    private final GroundState first;
    private final GroundState last;
    private final GroundState finerFirst;
    private final GroundState finerLast;

    /** A setup that a planner chose, what it gave, and what a second grid gave. */
    record Solution(
            WaveSetup setup, WaveTrial trial, Optional<SecondGrid> second, Optional<DiscretisationError> error) {
        boolean isConfirmed() {
            return second.filter(other -> trial.gap(other.trial()) <= RouteResult.TOLERANCE / 2)
                    .isPresent();
        }
    }

    WaveProblem(Protocol protocol, Timeline timeline, Evolution ansatz, Hamiltonian hamiltonian) {
        this.protocol = protocol;
        this.timeline = timeline;
        this.ansatz = ansatz;
        this.hamiltonian = hamiltonian;
        GroundStateSearch start = new GroundStateSearch(
                hamiltonian, protocol.transition().initial().stiffness(), 0);
        GroundStateSearch end = new GroundStateSearch(
                hamiltonian, protocol.transition().target().stiffness(), protocol.duration());
        first = start.nearestTo(0);
        last = end.nearestTo(first.centre());
        finerFirst = start.refined(first);
        finerLast = end.refined(last);
    }

    Hamiltonian hamiltonian() {
        return hamiltonian;
    }

    Protocol protocol() {
        return protocol;
    }

    GroundState first() {
        return first;
    }

    GroundState last() {
        return last;
    }

    WaveProblem withCrossover() {
        return new WaveProblem(protocol, timeline, ansatz, hamiltonian.withCrossover());
    }

    /** The stretch that holds all of both states but this much on each side. */
    Interval support(double outside) {
        return first.support(outside).hull(last.support(outside));
    }

    /** Stretches of time over which the trap and the potential change little. */
    double[] cells(PotentialScan scan) {
        return StepPlanner.cells(
                Sorted.union(timeline.times(), protocol.knots().times(), scan.knots()),
                ansatz.mesh(),
                time -> 8
                        * Math.max(
                                protocol.transition().initial().angularFrequency(),
                                Math.sqrt(Math.abs(protocol.stiffness().after(time))
                                        / protocol.particle().mass())));
    }

    WaveSetup setup(WaveSetup.Space space, double[] cells, long parts) {
        long[] counts = new long[cells.length - 1];
        Arrays.fill(counts, parts);
        return new WaveSetup(space, first, last, new TimeGrid(cells, counts));
    }

    /** Solves it again on other points, at half the step, and between stationary states from a finer mesh. */
    SecondGrid secondGrid(WaveSetup.Space space, TimeGrid steps) {
        return new SecondGrid(space.points(), trial(new WaveSetup(space, finerFirst, finerLast, steps.halved())));
    }

    WaveTrial trial(WaveSetup setup) {
        return trial(setup, setup.space().wave(hamiltonian, setup.first(), Kernel.SCALAR), () -> {});
    }

    WaveTrial trial(WaveSetup setup, Wave start, Runnable watcher) {
        Wave target = setup.space().wave(hamiltonian, setup.last(), Kernel.SCALAR);
        return WaveTrial.of(start, target, protocol, timeline, setup.steps(), watcher);
    }
}
