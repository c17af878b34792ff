package org.nelsonsim.internal.grid;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.potential.Decay;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.potential.PotentialScan;
import org.nelsonsim.internal.wave.ElementWave;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.sde.Kernel;

/**
 * Plans spectral elements by trial. The mesh starts from the potential's own pieces. It is widened where the wave
 * reaches its end and halved where the wave is rough, and the step is halved, until a second mesh gives the same.
 */
final class ElementPlanner {
    private static final Lobatto RULE = new Lobatto(8);

    /** With the same edges, which the potential needs, a higher degree has none of the same inner points. */
    private static final Lobatto FINER_RULE = new Lobatto(13);

    /** Points times steps of all trials together: half a minute or so. */
    private static final double MOST_WORK = 2e8;

    private final WaveProblem problem;
    private final Hamiltonian hamiltonian;
    private final double tableSpacing;
    private PotentialScan scan;
    private double[] cells;
    private Mesh mesh;
    private long parts = 2;
    private double spent;

    /** The most probability in the highest terms of an element, and in the outer tenth on each side. */
    private double allowed = 1e-8;

    private record Attempt(WaveSetup setup, WaveTrial trial, double[] tails, double[] spills) {}

    ElementPlanner(WaveProblem problem) {
        this.problem = problem;
        hamiltonian = problem.hamiltonian();
        tableSpacing =
                1 / (32 * Math.max(problem.first().wavenumber(), problem.last().wavenumber()));
        Interval support = problem.support(1e-13);
        scan = PotentialScan.of(hamiltonian, support.widened(0.2 * support.length()));
        cells = problem.cells(scan);
        Transition transition = problem.protocol().transition();
        mesh = new Mesh(coarse(scan, scan.span().length() / 12), RULE);
        mesh = Decay.resolving(
                mesh,
                hamiltonian,
                hamiltonian.external(transition.initial().stiffness(), 0),
                problem.first().resolvedEnergy());
        mesh = Decay.resolving(
                mesh,
                hamiltonian,
                hamiltonian.external(transition.target().stiffness(), hamiltonian.duration()),
                problem.last().resolvedEnergy());
        followWalls();
    }

    private static double[] coarse(PotentialScan pieces, double longest) {
        Mesh whole = new Mesh(pieces.edges(), RULE);
        return whole.divided(element -> (int) Math.ceil(whole.length(element) / longest))
                .edges();
    }

    /** A wall that stands only during the protocol needs short elements at its foot too. */
    private void followWalls() {
        if (scan.complete() && hamiltonian.addedChanges()) {
            double above = hamiltonian.kineticFactor()
                    * 4
                    * problem.first().wavenumber()
                    * problem.first().wavenumber();
            double centre = problem.first().centre();
            for (double time : scan.times()) {
                // What lies lower than the start is no wall, and the trials resolve the wave there.
                double level = hamiltonian.added(centre, time);
                mesh = Decay.resolving(
                        mesh, hamiltonian, x -> Math.max(level, hamiltonian.added(x, time)), level + above);
            }
        }
    }

    WaveProblem.Solution solve() {
        Attempt coarse = attempt();
        while (scan.complete() && spent + 2 * coarse.setup().work() <= MOST_WORK) {
            if (improveMesh(coarse)) {
                coarse = attempt();
                continue;
            }
            parts *= 2;
            Attempt fine = attempt();
            if (coarse.trial().gap(fine.trial()) / 3 <= WaveProblem.STEP_ERROR) {
                WaveProblem.Solution found = checked(fine);
                spent += 4 * fine.setup().work();
                if (found.isConfirmed() || allowed < 1e-15) {
                    return found;
                }
                allowed /= 20;
                if (improveMesh(fine)) {
                    parts /= 2;
                    fine = attempt();
                }
            }
            coarse = fine;
        }
        if (!scan.complete()) {
            return new WaveProblem.Solution(
                    coarse.setup(),
                    coarse.trial(),
                    Optional.empty(),
                    Optional.of(new DiscretisationError(
                            Double.POSITIVE_INFINITY,
                            "No grid can follow the potential near x = " + Digits.brief(scan.finestFeature(), 3)
                                    + ": a jump or a very narrow feature moves, or there are too many. Smooth a jump,"
                                    + " as with tanh in place of step, or widen the feature.")));
        }
        return checked(coarse);
    }

    private WaveProblem.Solution checked(Attempt attempt) {
        double[] edges = ((WaveSetup.Elements) attempt.setup().space()).mesh().edges();
        Mesh finer = new Mesh(widened(edges, 0.2, 0.2), FINER_RULE);
        return new WaveProblem.Solution(
                attempt.setup(),
                attempt.trial(),
                Optional.of(problem.secondGrid(
                        new WaveSetup.Elements(finer, tableSpacing),
                        attempt.setup().steps())),
                Optional.empty());
    }

    /** Says whether the attempt showed anything to mend. */
    private boolean improveMesh(Attempt attempt) {
        Mesh before = mesh;
        // A wave that is turned back by an end of the mesh is rough everywhere, so the ends come first.
        boolean left = attempt.spills()[0] > allowed;
        boolean right = attempt.spills()[1] > allowed;
        double rough = Math.max(allowed, Math.max(attempt.spills()[0], attempt.spills()[1]));
        mesh = before.divided(element ->
                attempt.tails()[element] > rough && before.length(element) > 1e-8 * hamiltonian.width() ? 2 : 1);
        if ((left || right) && mesh.elements() == before.elements()) {
            mesh = new Mesh(widened(mesh.edges(), left ? 0.3 : 0, right ? 0.3 : 0), RULE);
            scan = PotentialScan.of(hamiltonian, new WaveSetup.Elements(mesh, tableSpacing).span());
            cells = problem.cells(scan);
        }
        return mesh.elements() > before.elements();
    }

    /** With more elements on each side, over these shares of the length. They are as long as the outer ones are. */
    private double[] widened(double[] edges, double left, double right) {
        double from = edges[0];
        double to = edges[edges.length - 1];
        double length = to - from;
        double[] all = edges;
        if (left > 0) {
            double longest = Math.max(length / 200, 1.001 * (edges[1] - from));
            all = Sorted.union(
                    all, coarse(PotentialScan.of(hamiltonian, new Interval(from - left * length, from)), longest));
        }
        if (right > 0) {
            double longest = Math.max(length / 200, 1.001 * (to - edges[edges.length - 2]));
            all = Sorted.union(
                    all, coarse(PotentialScan.of(hamiltonian, new Interval(to, to + right * length)), longest));
        }
        return all;
    }

    private Attempt attempt() {
        WaveSetup.Elements space = new WaveSetup.Elements(mesh, tableSpacing);
        WaveSetup setup = problem.setup(space, cells, parts);
        // A protocol that takes no time must use up the allowance too.
        spent += Math.max(setup.work(), MOST_WORK / 200);
        if (setup.work() > 2 * MOST_WORK) {
            throw new InputException(
                    "system",
                    "the wave cannot be resolved within the limit of " + Digits.brief(2 * MOST_WORK)
                            + " points times steps. Smooth the potential, or make the protocol gentler or shorter.");
        }
        ElementWave wave = space.wave(hamiltonian, problem.first(), Kernel.SCALAR);
        Interval inner = space.span().widened(-space.span().length() / 10);
        double[] tails = new double[mesh.elements()];
        double[] spills = new double[2];
        WaveTrial trial = problem.trial(setup, wave, () -> {
            Arrays.setAll(tails, element -> Math.max(tails[element], wave.tail(element)));
            spills[0] = Math.max(spills[0], wave.probabilityIn(new Interval(Double.NEGATIVE_INFINITY, inner.low())));
            spills[1] = Math.max(spills[1], wave.probabilityIn(new Interval(inner.high(), Double.POSITIVE_INFINITY)));
        });
        return new Attempt(setup, trial, tails, spills);
    }
}
