package org.nelsonsim.internal.units;

/** What a number measures. Cycles and radians count as units of their own, so one is never taken for the other. */
public enum Dimension {
    TIME("ms", "a time"),
    LENGTH("um", "a length"),
    AREA("um^2", "a variance"),
    MASS("u", "a mass"),
    ACTION("J s", "an action"),
    DRAG("kg/s", "a drag"),
    DIFFUSION("um^2/s", "a diffusion coefficient"),
    VISCOSITY("mPa s", "a viscosity"),
    TEMPERATURE("K", "a temperature"),
    STIFFNESS("pN/um", "a stiffness"),
    SLEW("pN/um/ms", "a stiffness per time"),
    STIFFNESS_PER_VOLT("pN/um/V", "a stiffness per volt"),
    QUARTIC("J/um^4", "an energy over a length to the fourth"),
    COUPLING("J um", "an energy times a length"),
    FORCE("N", "a force"),
    VOLTAGE("V", "a voltage"),
    FREQUENCY("Hz", "a frequency"),
    ANGULAR_FREQUENCY("rad/s", "an angular frequency"),
    SAMPLE_RATE("kHz", "a rate of samples"),
    RATE("/s", "a rate"),
    ACCELERATION("m/s^2", "an acceleration"),
    LENGTH_PER_VOLT("um/V", "a length per volt");

    private final String example;
    private final String description;

    Dimension(String example, String description) {
        this.example = example;
        this.description = description;
    }

    /** A unit that it is often given in. */
    public String example() {
        return example;
    }

    @Override
    public String toString() {
        return description;
    }
}
