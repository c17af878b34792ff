package org.nelsonsim.internal.units;

import java.util.Optional;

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
    SAMPLE_RATE("kHz", "a rate of samples");

    private final String example;
    private final String description;

    Dimension(String example, String description) {
        this.example = example;
        this.description = description;
    }

    /** The dimension of a scenario key, in whichever table it stands. */
    public static Optional<Dimension> ofKey(String key) {
        return Optional.ofNullable(
                switch (key) {
                    case "duration", "epsilon", "center", "breaks", "dt", "hold" -> TIME;
                    case "radius", "extent", "scattering_length" -> LENGTH;
                    case "variance", "start_variance" -> AREA;
                    case "quartic" -> QUARTIC;
                    case "coupling" -> COUPLING;
                    case "hartree" -> FORCE;
                    case "mass" -> MASS;
                    case "hbar" -> ACTION;
                    case "drag" -> DRAG;
                    case "diffusion" -> DIFFUSION;
                    case "viscosity" -> VISCOSITY;
                    case "temperature" -> TEMPERATURE;
                    case "stiffness", "classical_stiffness", "stiffness_min", "stiffness_max" -> STIFFNESS;
                    case "slew_max" -> SLEW;
                    case "per_volt" -> STIFFNESS_PER_VOLT;
                    case "full_scale" -> VOLTAGE;
                    case "frequency", "frequency_min", "frequency_max", "bandwidth", "transverse_frequency" ->
                        FREQUENCY;
                    case "angular_frequency" -> ANGULAR_FREQUENCY;
                    case "rate" -> SAMPLE_RATE;
                    default -> null;
                });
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
