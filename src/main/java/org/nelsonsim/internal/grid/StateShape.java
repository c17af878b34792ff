package org.nelsonsim.internal.grid;

/**
 * How a state differs from a Gaussian, as far as that decides the size and the steps of its ensemble.
 *
 * @param stepReduction how many times smaller the step must be
 * @param kurtosis the largest of its density, which sets the standard error of a variance
 * @param biasMultiple the step's bias over its change when the step is halved; 0 where the bias is known exactly
 * @param smooth false if the drift diverges or jumps, so that no scheme keeps an order above 1
 * @param level its number of nodes
 * @param heunStride how many automatic Euler–Maruyama steps one of Heun's can replace at no loss of resolution; 1 where
 *     that is not known
 */
public record StateShape(
        double stepReduction, double kurtosis, double biasMultiple, boolean smooth, int level, int heunStride) {
    public static final StateShape GAUSSIAN = new StateShape(1, 3, 0, true, 0, 1);

    /** An error of order p is 2ᵖ/(2ᵖ − 1) times its change. Near nodes the order may be as low as ½. */
    public static StateShape ofLevel(int level) {
        double breadth = 2 * level + 1;
        return level == 0
                ? GAUSSIAN
                : new StateShape(Math.sqrt(breadth), 1.5 + 1.5 / (breadth * breadth), 3.4, false, level, 1);
    }

    /**
     * The mean square of the drift grows with that of the wavenumber, and the step shrinks with it. The rest of the
     * reduction is a margin, of which a very narrow state gets less.
     *
     * @param roughness the largest mean square of the wavenumber, over that of the Gaussian ansatz
     */
    static StateShape withoutNodes(double roughness, double kurtosis, boolean smooth) {
        double ratio = 1.5 * roughness;
        // Heun's bias would allow longer steps, but the uncertainty of its measurement grows with them and with the
        // drift's bends. A rough state comes close to nodes, where the order falls to 1.
        int stride = !smooth || roughness > 1.25 ? 1 : roughness > 1.02 ? 5 : 10;
        return new StateShape(Math.max(Math.min(30, ratio), ratio / 4), kurtosis, 2, smooth, 0, stride);
    }
}
