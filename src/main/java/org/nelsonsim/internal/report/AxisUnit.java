package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.units.Prefix;
import org.nelsonsim.internal.units.Quantity;

/**
 * The unit in which an axis is labelled.
 *
 * @param size in the unit of the values
 * @param name empty for bare numbers
 */
record AxisUnit(double size, String name) {
    static final AxisUnit NONE = new AxisUnit(1, "");

    /** "s", "m", "m²", "Hz", "h·Hz", "V" and "N/m" get the prefix that suits a typical value. Any other unit stays. */
    static AxisUnit of(String unit, double typical) {
        if (!(typical > 0)) {
            return new AxisUnit(1, unit);
        }
        return switch (unit) {
            case "s", "m" -> prefixed(Prefix.fractionOf(typical), unit);
            case "h·Hz" -> new AxisUnit(of("Hz", typical).size, "h·" + of("Hz", typical).name);
            case "Hz", "V" -> prefixed(Prefix.of(typical), unit);
            // The prefixes of a square are a million apart, so its values lie from 0.01 to 10,000.
            case "m²" -> of("m", 10 * Math.sqrt(typical)).squared();
            // An atom's is far under the smallest prefix.
            case "N/m" -> typical < 1e-14 ? new AxisUnit(1, unit) : springConstant(typical);
            default -> new AxisUnit(1, unit);
        };
    }

    /** The same in an SI scenario. Any other has its own units. */
    static AxisUnit of(Units units, String unit, double typical) {
        return units.si() ? of(unit, typical) : new AxisUnit(1, "scenario units");
    }

    private static AxisUnit prefixed(Prefix prefix, String unit) {
        return new AxisUnit(prefix.size(), prefix.symbol() + unit);
    }

    /** Optical tweezers are stated in pN/µm over all their range. */
    private static AxisUnit springConstant(double typical) {
        Prefix force = Prefix.fractionOf(typical >= 1e-8 && typical < 1e-3 ? 1e-12 : typical * 1e-6);
        return new AxisUnit(force.size() * 1e6, force.symbol() + "N/µm");
    }

    /** An energy as Planck's constant times a frequency. */
    static AxisUnit planck(double typical) {
        double planck = 2 * Math.PI * Quantity.HBAR;
        AxisUnit frequency = of("h·Hz", typical / planck);
        return new AxisUnit(planck * frequency.size, frequency.name);
    }

    static AxisUnit thermal(double thermalEnergy) {
        return new AxisUnit(thermalEnergy, "k_BT");
    }

    /** With a power of ten in front, where a typical value would be far from 1. For a unit that takes no prefix. */
    AxisUnit near(double typical) {
        double decades = StrictMath.log10(typical / size * 1.0005);
        if (!(typical > 0) || (decades >= -3 && decades < 5)) {
            return this;
        }
        int power = (int) Math.floor(decades);
        StringBuilder text = new StringBuilder("10");
        Integer.toString(power).chars().forEach(sign -> text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(sign))));
        return new AxisUnit(size * StrictMath.pow(10, power), (text + " " + name).strip());
    }

    AxisUnit squared() {
        return new AxisUnit(size * size, name.isEmpty() ? "" : name + "²");
    }

    /** That of a frequency, or of a probability density. */
    AxisUnit inverse() {
        return new AxisUnit(1 / size, name.isEmpty() ? "" : name.equals("s") ? "Hz" : "1/" + name);
    }

    String label(String quantity) {
        return name.isEmpty() ? quantity : quantity + " (" + name + ")";
    }

    String text(double value) {
        return text(value, 4);
    }

    String text(double value, int digits) {
        return (Digits.brief(value / size, digits) + " " + name).strip();
    }

    double[] scaled(double[] values) {
        return Arrays.stream(values).map(value -> value / size).toArray();
    }

    /** A panel that was filled in the run's own units and labelled with bare quantities, as it is shown. */
    static Panel convert(Panel panel, AxisUnit across, AxisUnit up) {
        return panel.divided(across.label(panel.horizontal()), across.size, up.label(panel.vertical()), up.size);
    }

    /** The largest size of the finite values; 0 if there are none. */
    static double largest(DoubleStream values) {
        return values.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    /** The unit of a panel's times. */
    static AxisUnit ofTime(Units units, Panel panel) {
        return of(units, "s", largest(panel.across()));
    }
}
