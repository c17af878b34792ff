package org.nelsonsim.internal.system;

/**
 * A control, with the limits that a refined protocol keeps at every time. One that is not set is infinite.
 *
 * @param slew the largest size of its rate of change
 */
public record LimitedControl(Control control, double min, double max, double slew) {
    public static LimitedControl free(Control control) {
        return new LimitedControl(
                control, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean isLimited() {
        return !equals(free(control));
    }

    /** The nearest value within the limits. */
    public double clipped(double value) {
        return Math.max(min, Math.min(max, value));
    }
}
