package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.Potential;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;

/**
 * The trap of any run, as the viewer shows it.
 *
 * @param added a term of V in x and t that {@code potential} does not hold
 * @param saturation the mean field over the cubic one, as a function of the latter
 * @param mass 0 for a bead
 * @param energy k_BT for a classical particle, and for a quantum one in SI units h · 1 Hz
 */
record ShownTrap(
        Drive drive,
        TrapPotential potential,
        DoubleBinaryOperator added,
        DoubleUnaryOperator saturation,
        double mass,
        AxisUnit energy,
        Units units) {
    private static final AxisUnit BARE = new AxisUnit(1, "");
    private static final AxisUnit PICONEWTONS_PER_MICRON = new AxisUnit(1e-6, "pN/µm");
    private static final String THERMAL = "kʙT";

    static ShownTrap of(FinishedRun result, Units units) {
        Protocol protocol = result.scenario().protocol();
        Particle particle = protocol.particle();
        AxisUnit quantum = units.si() ? new AxisUnit(2 * Math.PI * particle.hbar(), "Hz") : BARE;
        if (result.system().isPresent()) {
            TrapSystem system = result.system().get();
            return new ShownTrap(
                    system.drive(),
                    system.potential(),
                    (x, time) -> 0,
                    system.body() instanceof Body.Quantum atoms && atoms.crossover()
                            ? cubic -> Hamiltonian.saturation(
                                    cubic, atoms.transverseQuantum().orElseThrow())
                            : cubic -> 1,
                    system.body().mass(),
                    system.body() instanceof Body.Classical body
                            ? new AxisUnit(body.thermalEnergy(), THERMAL)
                            : quantum,
                    units);
        }
        Departure departure = result.scenario().departure();
        boolean bead = result.appearance().curves().stream().limit(1).anyMatch(Appearance.Curve::classical);
        return new ShownTrap(
                Drive.of(protocol, departure),
                TrapPotential.HARMONIC,
                departure.potential().orElse((x, time) -> 0),
                cubic -> 1,
                bead ? 0 : particle.mass(),
                bead ? new AxisUnit(particle.thermalEnergy(), THERMAL) : quantum,
                units);
    }

    String energyName() {
        return energy.name().equals("Hz") ? "V/h" : "V";
    }

    /** The positions of a cloud, with the whole of a finite well, and with the trap's minimum if that is near. */
    Window around(Window cloud, double time) {
        TrapSetting setting = drive.after(time);
        double half = potential.window().orElse(0);
        double minimum = potential.minimum(setting);
        if (half > 0) {
            return cloud.including(new Window(setting.position() - half, setting.position() + half));
        }
        return setting.stiffness() > 0 && cloud.widened(4).contains(minimum)
                ? cloud.including(new Window(minimum - cloud.width() / 4, minimum + cloud.width() / 4))
                : cloud;
    }

    /** V at some positions, in the unit of energy, without the mean field. */
    double[] external(double[] positions, TrapSetting setting) {
        return energy.scaled(Arrays.stream(positions)
                .map(x -> potential.at(x, setting) + added.applyAsDouble(x, setting.clock()))
                .toArray());
    }

    /** The mean field of a density at even positions that hold it, in the unit of energy. */
    double[] meanField(double[] positions, TrapSetting setting, DoubleUnaryOperator density) {
        double spacing = positions[1] - positions[0];
        double[] probability = Arrays.stream(positions)
                .map(x -> spacing * density.applyAsDouble(x))
                .toArray();
        double[] field = new double[positions.length];
        Potential.meanField(setting.interactions(), spacing, probability, saturation, field);
        return energy.scaled(field);
    }

    /** What is set at each time, in words. */
    List<String> settings(double[] times) {
        double farthest = AxisUnit.largest(
                Arrays.stream(times).map(time -> drive.after(time).position()));
        AxisUnit distance = AxisUnit.of(units.si() ? "m" : "", farthest);
        return Arrays.stream(times)
                .mapToObj(drive::after)
                .map(setting -> {
                    StringJoiner words = new StringJoiner(", ").add(strength(setting.stiffness()));
                    if (farthest > 0) {
                        words.add("centre " + distance.text(setting.position(), 6));
                    }
                    for (int i = 0; i < setting.controls().length; i++) {
                        words.add(potential.controls().get(i) + " = " + BARE.text(setting.controls()[i]));
                    }
                    return words.toString();
                })
                .toList();
    }

    private String strength(double stiffness) {
        if (!units.si() || mass == 0) {
            return "stiffness " + (units.si() ? PICONEWTONS_PER_MICRON : BARE).text(stiffness);
        }
        double hertz = Math.sqrt(Math.abs(stiffness) / mass) / (2 * Math.PI);
        return "frequency " + AxisUnit.of("Hz", Math.max(1, hertz)).text(hertz) + (stiffness < 0 ? " (inverted)" : "");
    }
}
