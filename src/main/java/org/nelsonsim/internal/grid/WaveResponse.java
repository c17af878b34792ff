package org.nelsonsim.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.BlockPotential;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.sde.Kernel;

/**
 * A planned wave under other drives, whose centre rests at 0.
 *
 * @param stride the length of its steps, in those of the setup
 */
record WaveResponse(WaveProblem problem, WaveSetup setup, double stride) implements DriveResponse {
    /** At four times the step the variance is good to 3e-5, unless a mean field would make the split unstable. */
    static WaveResponse of(WaveProblem problem, WaveSetup setup) {
        double stride = 4;
        if (setup.space() instanceof WaveSetup.Even even
                && problem.hamiltonian().departure().at(0).coupling() != 0) {
            double wavenumber = even.grid().largestWavenumber();
            double turn = problem.hamiltonian().particle().diffusion()
                    * wavenumber
                    * wavenumber
                    * setup.steps().largestStep();
            stride = Math.max(1, Math.min(stride, 3 / turn));
        }
        return new WaveResponse(problem, setup, stride);
    }

    @Override
    public List<Reached> follow(Drive drive, double[] times) {
        Hamiltonian hamiltonian = under(drive);
        Wave wave = setup.space().wave(hamiltonian, setup.first(), Kernel.SCALAR);
        Wave target = setup.space().wave(hamiltonian, setup.last(), Kernel.SCALAR);
        Propagator propagator = new Propagator(wave, drive.stiffness(), steps(drive));
        List<Reached> reached = new ArrayList<>();
        for (double time : times) {
            propagator.approach(time);
            propagator.passKick();
            Observables seen = wave.observe(0, time);
            reached.add(new Reached(seen.mean(), seen.variance(), 1 - wave.fidelity(target), wave.residual(target)));
        }
        return reached;
    }

    /** The setup's cells, stretched to the drive's duration and cut at its knots, and then one for the hold. */
    private TimeGrid steps(Drive drive) {
        double duration = problem.protocol().duration();
        double stretch = duration > 0 && drive.duration() > 0 ? drive.duration() / duration : 1;
        double[] cells =
                Arrays.stream(setup.steps().edges()).map(edge -> edge * stretch).toArray();
        double[] during = drive.knots().refinedAt(cells).times();
        double[] edges = Arrays.copyOf(during, during.length + 1);
        double holdStep = setup.steps().steps() > 0
                ? setup.steps().largestStep()
                : 1e-3 / problem.protocol().transition().target().angularFrequency();
        // The last cell stands for a hold of any length.
        edges[during.length] = drive.duration() + 1e9 * holdStep;
        long[] counts = new long[during.length];
        Arrays.setAll(
                counts,
                cell -> TimeGrid.stepsOver(
                        edges[cell + 1] - edges[cell],
                        stride
                                * (cell + 1 == during.length || duration == 0
                                        ? holdStep
                                        : setup.steps().stepAfter((edges[cell] + edges[cell + 1]) / 2 / stretch))));
        return new TimeGrid(edges, counts);
    }

    /** The interactions and the typed potential follow the drive's clock. */
    private Hamiltonian under(Drive drive) {
        Hamiltonian own = problem.hamiltonian();
        Departure departure = own.departure();
        DoubleUnaryOperator clock = time -> drive.after(time).clock();
        Departure driven = new Departure(
                0,
                departure.interactions().map(strengths -> time -> strengths.apply(clock.applyAsDouble(time))),
                departure
                        .potential()
                        .map(added ->
                                own.addedChanges() ? BlockPotential.of(added).following(clock) : added),
                departure.transverseQuantum());
        return new Hamiltonian(own.particle(), driven, drive.duration(), own.width(), own.crossover());
    }

    @Override
    public DriveResponse finer() {
        return new WaveResponse(problem, setup, stride / 4);
    }

    @Override
    public double cost() {
        double steps = (double) setup.steps().stepsUntil(problem.protocol().duration()) / stride;
        return 1e-3
                + (setup.space() instanceof WaveSetup.Even ? 1e-7 : 5e-7)
                        * setup.space().points()
                        * (steps + 20);
    }
}
