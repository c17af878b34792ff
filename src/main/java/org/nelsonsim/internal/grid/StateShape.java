package org.nelsonsim.internal.grid;

/**
 * How a state differs from a Gaussian, as far as that decides the size and the steps of its ensemble.
 *
 * @param stepReduction how many times smaller the step must be
 * @param kurtosis the largest of its density, which sets the standard error of a variance
 * @param biasMultiple the step's bias over its change when the step is halved; 0 where the bias is known exactly
 * @param smooth false if the drift diverges or jumps, so that no scheme keeps an order above 1
 * @param level its number of nodes
 */
public record StateShape(double stepReduction, double kurtosis, double biasMultiple, boolean smooth, int level) {
    public static final StateShape GAUSSIAN = new StateShape(1, 3, 0, true, 0);

    /** An error of order p is 2ᵖ/(2ᵖ − 1) times its change. Near nodes the order may be as low as ½. */
    public static StateShape ofLevel(int level) {
        double breadth = 2 * level + 1;
        return level == 0
                ? GAUSSIAN
                : new StateShape(Math.sqrt(breadth), 1.5 + 1.5 / (breadth * breadth), 3.4, false, level);
    }

    static StateShape withoutNodes(double stepReduction, double kurtosis, boolean smooth) {
        return new StateShape(stepReduction, kurtosis, 2, smooth, 0);
    }
}
