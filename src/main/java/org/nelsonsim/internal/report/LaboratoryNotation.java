package org.nelsonsim.internal.report;

import java.util.Optional;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.units.Quantity;

/** States a trap's SI values as a laboratory would: in ms, µm, Hz and k_BT. */
record LaboratoryNotation(FinishedRun result) implements Units.Notation {
    /** For a page. The terminal keeps SI, which scripts may read. */
    static Units of(FinishedRun result, Units units) {
        return new Units(
                units.si(),
                Optional.<Units.Notation>of(new LaboratoryNotation(result)).filter(any -> units.si()));
    }

    @Override
    public String text(double value, int digits, String unit) {
        if (unit.equals("N/m")) {
            StiffnessScale scale = StiffnessScale.of(StiffnessScale.mass(result), true);
            double shown = scale.shown().applyAsDouble(value);
            return AxisUnit.of(scale.unit(), Math.abs(shown)).text(shown, digits);
        }
        return unit(unit, Math.abs(value)).text(value, digits);
    }

    /** The unit for values of a typical size, in place of an SI one. */
    AxisUnit unit(String unit, double typical) {
        return switch (unit) {
            case "J" ->
                StiffnessScale.thermalEnergy(result).map(AxisUnit::thermal).orElseGet(() -> AxisUnit.planck(typical));
            case "J s" -> new AxisUnit(Quantity.HBAR, "ħ");
            case "s/m⁴" -> new AxisUnit(1e-3 / 1e-24, "ms/µm⁴");
            default -> AxisUnit.of(unit, typical);
        };
    }
}
