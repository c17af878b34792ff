package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.sde.Kernel;

/** A quantum system for a travelling grid: how it starts, and what it is measured by. Threads may share it. */
public final class GridProblem {
    private final TrapSystem system;
    private final Body.Quantum body;
    private final RestingStates states;
    private final TrapSetting held;
    private final boolean mixed;

    /** @throws InputException if a state does not exist, or fills too many levels */
    public GridProblem(TrapSystem system) {
        this.system = system;
        body = (Body.Quantum) system.body();
        states = RestingStates.of(system);
        held = system.drive().held();
        mixed = isOpen() || states.start().populations().length > 1;
    }

    public TrapSystem system() {
        return system;
    }

    public Particle particle() {
        return body.particle();
    }

    public Bath bath() {
        return body.bath();
    }

    public Mixture first() {
        return states.start();
    }

    public Mixture target() {
        return states.target();
    }

    /** Whether there is a bath, and so a density matrix. */
    public boolean isOpen() {
        return body.bath().isPresent();
    }

    boolean isMixed() {
        return mixed;
    }

    /** Whether the fidelity cannot change in the hold and is dear to find, as for a hot mixture in the target's own trap. */
    boolean keepsFidelity() {
        TrapSetting last = system.last();
        return !isOpen()
                && first().populations().length > 64
                && held.stiffness() == last.stiffness()
                && held.position() == last.position()
                && held.clock() == last.clock()
                && held.interactions().equals(last.interactions())
                && Arrays.equals(held.controls(), last.controls());
    }

    boolean hasMeanField() {
        return system.drive().initial().hasMeanField() || system.last().hasMeanField();
    }

    /** Whether a grid may absorb at its edge. */
    boolean mayEscape() {
        return system.potential().waist().isPresent()
                && system.last().interactions().quartic() <= 0;
    }

    /** The distance from the centre within which moments are taken; infinite but in a finite well. */
    public double window() {
        return system.potential().window().orElse(Double.POSITIVE_INFINITY);
    }

    /** That of the stiffer end, or of the narrower state if that is more. */
    public double angularFrequency() {
        double stiffness =
                Math.max(system.drive().initial().stiffness(), system.last().stiffness());
        return Math.max(
                Math.sqrt(Math.max(0, stiffness) / particle().mass()),
                particle().diffusion() / Math.min(first().variance(), target().variance()));
    }

    /** The difference between two passes at which the planner stops. */
    public double tolerance() {
        return isOpen() ? 3e-6 : 1e-6;
    }

    /** About the time of a pass, reckoned from its size. */
    public double seconds(int points, long steps) {
        double perPoint =
                isOpen() ? 60e-9 * points : TravellingWaves.STAGES * (15e-9 + 8e-9 * first().populations().length);
        return perPoint * points * (double) steps;
    }

    /** The same with the friction over the whole pass. */
    double seconds(int points, TimeGrid steps) {
        // Two thirds of a matrix's step is the shrinking by friction, which a strong damping repeats within each
        // flight.
        double[] edges = steps.edges();
        double shrinkings = bath().damping() * edges[edges.length - 1] / (2 * OpenFlight.MOST_FRICTION);
        double count = (double) steps.steps();
        return seconds(points, 1) * (count + 2 * Math.max(0, shrinkings - count) / 3);
    }

    public GridState start(Space space, Kernel kernel) {
        if (isOpen()) {
            return new DensityMatrix(system, first(), space, kernel);
        }
        return new TravellingWaves(system, first(), space, kernel);
    }

    /** The quanta of the last trap by which an energy exceeds that of the start's populations in it. */
    public double excitation(double energy) {
        return (energy - states.unexcitedEnergy())
                / (particle().hbar()
                        * Math.sqrt(system.last().stiffness() / particle().mass()));
    }

    double fidelity(GridState state) {
        return outruns(state, 0) ? 0 : state.fidelity(target());
    }

    /** A state at rest would alias on a grid that moves this fast, and could then pass for the moving one. */
    private boolean outruns(GridState state, double wavenumber) {
        return Math.abs(state.frame().momentum()) / particle().hbar()
                > state.grid().largestWavenumber() + wavenumber;
    }

    /** The probability of being bound in the held trap; 1 but in a finite well. {@code reach} is the state's, in its frame. */
    double survival(GridState state, Interval reach) {
        TrapPotential potential = system.potential();
        if (potential.waist().isEmpty()) {
            return 1;
        }
        if (held.stiffness() <= 0) {
            return 0;
        }
        double waist = potential.waist().getAsDouble();
        double depth = held.stiffness() * waist * waist / 4;
        double distance = Math.abs(state.frame().position() - held.position()) + Math.max(-reach.low(), reach.high());
        double momentum = Math.abs(state.frame().momentum())
                + particle().hbar() * state.grid().largestWavenumber();
        double highest = potential.moving(distance, held)
                + momentum * momentum / (2 * particle().mass())
                + 3 * Math.abs(potential.weight()) * waist;
        // A deep well has more levels than can be found, but then all that the grid can hold lies far below its rim.
        if (potential.typed().isEmpty()
                && held.interactions().quartic() >= 0
                && distance < waist / 2
                && highest < depth / 2) {
            return Math.min(
                    1,
                    Arrays.stream(state.diagonal().density()).reduce(0, Double::sum)
                            * state.grid().spacing());
        }
        double fastestBound =
                Math.sqrt(2 * particle().mass() * depth) / particle().hbar();
        return outruns(state, fastestBound)
                ? 0
                : Math.min(1, state.probabilityIn(states.bound(held).orElseThrow()));
    }
}
