package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.Body;

/**
 * How a laboratory states a trap's stiffness: as a frequency if the particle has a mass, and otherwise as a spring constant.
 * Outside SI it stays as it is.
 *
 * @param unit in SI, for {@link AxisUnit#of(Units, String, double)}
 * @param shown from the stiffness to the quantity
 */
record StiffnessScale(String quantity, String unit, DoubleUnaryOperator shown) {
    private static final String FREQUENCY = "trap frequency";

    /** For the stiffness that the particle itself feels. */
    static StiffnessScale of(FinishedRun result, Units units) {
        return of(mass(result), units.si());
    }

    /** The same for a mass, which is 0 for a bead. */
    static StiffnessScale of(double mass, boolean si) {
        return si && mass > 0
                ? new StiffnessScale(
                        FREQUENCY,
                        "Hz",
                        stiffness -> Math.copySign(Math.sqrt(Math.abs(stiffness) / mass), stiffness) / (2 * Math.PI))
                : new StiffnessScale("stiffness κ", "N/m", stiffness -> stiffness);
    }

    /** For a quantum trap's classical analogue. Its drag is arbitrary, and drops out of its corner frequency. */
    static StiffnessScale ofAnalogue(FinishedRun result, Units units) {
        double drag = result.scenario().protocol().particle().drag();
        return units.si()
                ? new StiffnessScale("corner frequency", "Hz", stiffness -> stiffness / (2 * Math.PI * drag))
                : new StiffnessScale("classical κ", "N/m", stiffness -> stiffness);
    }

    /** 0 for a bead. */
    static double mass(FinishedRun result) {
        return result.system()
                .map(system -> system.body().mass())
                .orElseGet(() -> thermalEnergy(result).isPresent()
                        ? 0
                        : result.scenario().protocol().particle().mass());
    }

    /** k_BT of a classical particle's bath. */
    static Optional<Double> thermalEnergy(FinishedRun result) {
        if (result.system().isPresent()) {
            return result.system().get().body() instanceof Body.Classical body
                    ? Optional.of(body.thermalEnergy())
                    : Optional.empty();
        }
        return result.appearance().curves().stream().allMatch(Appearance.Curve::classical)
                ? Optional.of(result.scenario().protocol().particle().thermalEnergy())
                : Optional.empty();
    }

    double[] of(double[] stiffnesses) {
        return Arrays.stream(stiffnesses).map(shown).toArray();
    }

    /** A sentence for a caption, if a panel on this scale shows an inverted trap. */
    String note(Panel panel) {
        return quantity.equals(FREQUENCY) && panel.up().anyMatch(value -> value < 0)
                ? " A negative frequency stands for an inverted trap."
                : "";
    }
}
