package org.nelsonsim.internal.design;

import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;

/** The columns of {@code protocol.csv} that only the designer knows. No route or check reads them. */
public record IntendedRows(Protocol protocol) {
    /** The times that the stiffness needs. There are none with inertia, where no variance of the protocol's own weighs them. */
    public double[] times() {
        return Double.isFinite(protocol.variance().after(protocol.duration()))
                ? Sampling.rows(protocol).stream()
                        .mapToDouble(Sampling.Row::time)
                        .toArray()
                : new double[0];
    }

    /** The row just before a jump. */
    public Sampling.Row before(double time, double stiffness) {
        double classical = time == 0
                ? protocol.transition().initial().classicalStiffness()
                : protocol.classicalStiffness().before(time);
        return new Sampling.Row(time, stiffness, classical, protocol.variance().after(time), 0);
    }

    public Sampling.Row after(double time, double stiffness, double kick) {
        return new Sampling.Row(
                time,
                stiffness,
                protocol.classicalStiffness().after(time),
                protocol.variance().after(time),
                kick);
    }
}
