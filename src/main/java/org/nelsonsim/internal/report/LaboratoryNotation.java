package org.nelsonsim.internal.report;

import java.util.Optional;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.units.Quantity;

/**
 * States a trap's SI values as a laboratory would: in ms, µm, Hz and k_BT.
 *
 * @param mass 0 for a bead, and NaN if it is not known
 * @param thermalEnergy NaN unless the particle is classical
 */
record LaboratoryNotation(double mass, double thermalEnergy) implements Units.Notation {
    static LaboratoryNotation of(FinishedRun result) {
        return new LaboratoryNotation(
                StiffnessScale.mass(result),
                StiffnessScale.thermalEnergy(result).orElse(Double.NaN));
    }

    /** For a page. The terminal keeps SI, which scripts may read. */
    static Units of(FinishedRun result, Units units) {
        return units.si() ? new Units(true, Optional.of(of(result))) : units;
    }

    /** The unit, with no prefix yet, that takes the place of an SI one. */
    String unit(String si) {
        return switch (si) {
            case "N/m" -> StiffnessScale.of(mass, true).unit();
            case "J" -> thermalEnergy > 0 ? "k_BT" : "h·Hz";
            case "J s" -> "ħ";
            case "s/m⁴" -> "ms/µm⁴";
            default -> si;
        };
    }

    /** A value in an SI unit, in the {@link #unit} that takes its place. */
    double converted(double value, String si) {
        return switch (si) {
            case "N/m" -> StiffnessScale.of(mass, true).shown().applyAsDouble(value);
            case "J" -> value / (thermalEnergy > 0 ? thermalEnergy : 2 * Math.PI * Quantity.HBAR);
            case "J s" -> value / Quantity.HBAR;
            case "s/m⁴" -> value * 1e-21;
            default -> value;
        };
    }

    @Override
    public String text(double value, int digits, String si, double typical) {
        return AxisUnit.of(unit(si), Math.abs(converted(typical, si))).text(converted(value, si), digits);
    }
}
