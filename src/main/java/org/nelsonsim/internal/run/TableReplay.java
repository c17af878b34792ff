package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Oscillator;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.protocol.Tabulated;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/**
 * The rows of {@code protocol.csv}, read back as a table and played. Beyond the harmonic trap, both the table and the
 * protocol are played on a Gaussian in the harmonic trap alone.
 *
 * <p>The stiffness is linear between rows, so the equations are solved by their Taylor series. That is much quicker than
 * an integrator that restarts at every row.
 */
public final class TableReplay {
    private static final double TOLERANCE = 1e-6;

    /** A classical step covers at most this many relaxation times, so that the series reaches round-off. */
    private static final double LONGEST_STEP = 0.25;

    private static final int TERMS = 20;

    private final Protocol protocol;
    private final Particle particle;
    private final List<Sampling.Row> rows;
    private double largestError;
    private double worstTime;

    TableReplay(Plan plan) {
        this(plan, Sampling.rows(plan.scenario().protocol()));
    }

    TableReplay(Plan plan, List<Sampling.Row> rows) {
        this.rows = rows;
        protocol = plan.scenario().protocol();
        particle = protocol.particle();
        // A protocol that takes no time has nothing between its rows.
        if (protocol.duration() > 0) {
            compareWith(
                    plan.scenario().departure().isHarmonic()
                            ? plan.quantum()
                            : ErmakovEquation.solve(
                                    particle,
                                    protocol.transition().initial().variance(),
                                    protocol.drive(),
                                    protocol.duration()));
        }
    }

    public List<Sampling.Row> rows() {
        return rows;
    }

    /** Whether the table keeps the variance at every row, and the final infidelity, within 1e-6 of the protocol's. */
    public boolean isFaithful() {
        return largestError <= TOLERANCE;
    }

    /** For a table that is not faithful, adds a check to a required group, so that the run cannot pass without its table. */
    Verdict amend(Verdict verdict) {
        if (isFaithful()) {
            return verdict;
        }
        Set<Group> required = verdict.required();
        List<Check> checks = new ArrayList<>(verdict.checks());
        checks.add(Check.exact(
                "table.replay",
                required.contains(Group.ARRIVAL)
                        ? Group.ARRIVAL
                        : required.stream().sorted().findFirst().orElse(Group.ARRIVAL),
                Outcome.INCONCLUSIVE,
                largestError,
                TOLERANCE,
                worstTime,
                message()));
        return new Verdict(checks, required);
    }

    /** Why a table that is not faithful is not written. */
    public String message() {
        return "protocol.csv is not written: read back, its " + Digits.count(rows.size()) + " rows are off by "
                + Digits.brief(largestError, 2) + " at t = " + Digits.brief(worstTime, 4) + ", where "
                + Digits.brief(TOLERANCE) + " is allowed. The stiffness changes too fast or too often for a table."
                + " Make the protocol gentler; for an optimum, raise mu or set it to 0.";
    }

    private void compareWith(Evolution exact) {
        Tabulated table = new Tabulated(
                rows.stream().mapToDouble(Sampling.Row::time).toArray(),
                rows.stream().mapToDouble(Sampling.Row::stiffness).toArray(),
                Interpolation.LINEAR);
        QuantumDrive drive = new QuantumDrive(
                table.derivative(0),
                table.kicks(rows.stream().mapToDouble(Sampling.Row::kick).toArray()));
        Knots knots = drive.stiffness().knots();
        GaussianState state = protocol.transition().initial().groundState().kicked(particle, drive.kickAt(0));
        for (int piece = 0; piece < knots.hold(); piece++) {
            double end = knots.end(piece);
            state = advanced(
                            state,
                            end - knots.start(piece),
                            drive.stiffness().on(piece, knots.start(piece)),
                            drive.stiffness().on(piece, end))
                    .kicked(particle, drive.kickAt(end));
            note(state.variance() / exact.variance().after(end) - 1, end);
        }
        if (particle.quantum()) {
            // The distance between the two states bounds how far their fidelities and later variances can differ.
            double excitation = state.excitation(particle, exact.after(knots.duration()));
            note(Math.sqrt(excitation), knots.duration());
        }
    }

    private void note(double error, double time) {
        if (!(Math.abs(error) <= largestError) && !Double.isNaN(largestError)) {
            largestError = Math.abs(error);
            worstTime = time;
        }
    }

    private GaussianState advanced(GaussianState start, double span, double first, double last) {
        if (particle.quantum()) {
            // The width is the modulus of a complex solution of the oscillator's equation.
            double[] real = {1, start.rate() / (2 * start.variance())};
            double[] imaginary = {0, particle.diffusion() / start.variance()};
            Oscillator.advance(real, span, first / particle.mass(), last / particle.mass());
            Oscillator.advance(imaginary, span, first / particle.mass(), last / particle.mass());
            return new GaussianState(
                    start.variance() * (real[0] * real[0] + imaginary[0] * imaginary[0]),
                    2 * start.variance() * (real[0] * real[1] + imaginary[0] * imaginary[1]));
        }
        double scale = 2 * span / particle.drag();
        int steps = 1 + (int) (scale * Math.max(Math.abs(first), Math.abs(last)) / LONGEST_STEP);
        double change = scale * (last - first) / steps / steps;
        GaussianState state = start;
        for (int i = 0; i < steps; i++) {
            state = relaxed(state, span / steps, scale * first / steps + i * change, change);
        }
        return state;
    }

    /** Solves s' = 2D · step − (a + bu) s, with u from 0 to 1. */
    private GaussianState relaxed(GaussianState state, double step, double a, double b) {
        double old = state.variance();
        double newest = 2 * particle.diffusion() * step - a * old;
        double sum = old + newest;
        for (int power = 2; power < TERMS; power++) {
            double term = -(a * newest + b * old) / power;
            sum += term;
            old = newest;
            newest = term;
        }
        return new GaussianState(sum, 0);
    }
}
