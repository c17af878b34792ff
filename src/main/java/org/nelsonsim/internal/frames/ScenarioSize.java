package org.nelsonsim.internal.frames;

/**
 * How large a scenario is, which tells whether numbers with no unit can be seconds and metres.
 *
 * @param si whether the scenario has units
 * @param duration of the protocol, or 0 if it is not known
 * @param extent the particle's standard deviation at rest plus the trap's travel, or 0 if it is not known
 */
public record ScenarioSize(boolean si, double duration, double extent) {
    /** Of a scenario that gives no reason to expect whole seconds or millimetres. */
    public static ScenarioSize unknown(boolean si) {
        return new ScenarioSize(si, 0, 0);
    }

    /** Whether frames a second apart could show the protocol. */
    boolean lastsSeconds() {
        return duration >= 1;
    }

    /** In metres. Bare positions that spread wider are in another unit. */
    double widestSpread() {
        return Math.max(1e-3, 10 * extent);
    }
}
