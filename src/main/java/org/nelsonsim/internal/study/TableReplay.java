package org.nelsonsim.internal.study;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.protocol.Tabulated;

/** The rows of {@code protocol.csv}, and how far they are from the protocol when they are read back and played. */
public final class TableReplay implements StudyResult {
    public static final double TOLERANCE = 1e-6;

    private final List<Sampling.Row> rows;
    private final List<TrapSetting> settings;
    private double largestError;
    private double worstTime;

    /** Compares the table's motion with the exact one, under the protocol itself. */
    public TableReplay(Protocol protocol, Dynamics dynamics, Evolution exact) {
        this(protocol, dynamics, exact, Sampling.rows(protocol));
    }

    public TableReplay(Protocol protocol, Dynamics dynamics, Evolution exact, List<Sampling.Row> rows) {
        this(rows, List.of());
        // A protocol that takes no time has nothing between its rows.
        if (protocol.duration() > 0) {
            compareWith(protocol, dynamics, exact);
        }
    }

    /** A table in which no error has been noted yet. */
    TableReplay(List<Sampling.Row> rows, List<TrapSetting> settings) {
        this.rows = rows;
        this.settings = settings;
    }

    /** The whole setting at each row; empty where the table is that of a {@link Protocol}. */
    public List<TrapSetting> settings() {
        return settings;
    }

    public List<Sampling.Row> rows() {
        return rows;
    }

    /** Whether the table keeps the variance at every row, and the final infidelity, within 1e-6 of the protocol's. */
    public boolean isFaithful() {
        return largestError <= TOLERANCE;
    }

    public double largestError() {
        return largestError;
    }

    public double worstTime() {
        return worstTime;
    }

    @Override
    public List<String> notes(Units units) {
        return isFaithful() ? List.of() : List.of(message());
    }

    /** Why a table that is not faithful is not written. */
    public String message() {
        return "protocol.csv is not written: read back, its " + Digits.count(rows.size()) + " rows are off by "
                + Digits.brief(largestError, 2) + " at t = " + Digits.brief(worstTime, 4) + ", where "
                + Digits.brief(TOLERANCE) + " is allowed. The " + (settings.isEmpty() ? "stiffness" : "trap")
                + " changes too fast or too often for a table."
                + " Make the protocol gentler; for an optimum, raise mu or set it to 0.";
    }

    /** The Taylor series of a linear stiffness is much quicker than an integrator that restarts at every row. */
    private void compareWith(Protocol protocol, Dynamics dynamics, Evolution exact) {
        Particle particle = protocol.particle();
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
            state = dynamics.advanced(
                            state,
                            end - knots.start(piece),
                            drive.stiffness().on(piece, knots.start(piece)),
                            drive.stiffness().on(piece, end))
                    .kicked(particle, drive.kickAt(end));
            note(state.variance() / exact.variance().after(end) - 1, end);
        }
        note(dynamics.distance(state, exact.after(knots.duration())), knots.duration());
    }

    void note(double error, double time) {
        if (!(Math.abs(error) <= largestError) && !Double.isNaN(largestError)) {
            largestError = Math.abs(error);
            worstTime = time;
        }
    }
}
