package org.nelsonsim.internal.route;

/**
 * What an ensemble should show at each recorded time: exactly, and with the bias of its scheme. The memory is
 * ⟨x(0) x(t)⟩/⟨x(0)²⟩.
 */
public record ExpectedMoments(double[] variance, double[] schemeVariance, double[] memory, double[] schemeMemory) {
    /** The largest relative error of the scheme's variance; infinite if the scheme is unstable. */
    public double bias() {
        double largest = 0;
        for (int i = 0; i < variance.length; i++) {
            largest = Math.max(largest, Math.abs(schemeVariance[i] / variance[i] - 1));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    /** The larger of the exact and the scheme's variance of x(t) at a given x(0). */
    public double scatter(int record) {
        return Math.max(
                variance[record] - memory[record] * memory[record] * variance[0],
                schemeVariance[record] - schemeMemory[record] * schemeMemory[record] * variance[0]);
    }
}
