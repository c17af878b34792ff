package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.units.Dimension;

/** Every key that a scenario may have, with its table and its dimension. Messages list the keys in this order. */
final class Keys {
    static final List<Key> ALL = List.of(
            Key.plain("format"),
            Key.plain("title"),
            Key.plain("system.kind"),
            Key.quantity("system.hbar", Dimension.ACTION),
            Key.quantity("system.mass", Dimension.MASS),
            Key.plain("system.species"),
            Key.quantity("system.drag", Dimension.DRAG),
            Key.quantity("system.radius", Dimension.LENGTH),
            Key.quantity("system.viscosity", Dimension.VISCOSITY),
            Key.quantity("system.diffusion", Dimension.DIFFUSION),
            Key.quantity("system.temperature", Dimension.TEMPERATURE),
            Key.quantity("system.quartic", Dimension.QUARTIC),
            Key.quantity("system.coupling", Dimension.COUPLING),
            Key.quantity("system.hartree", Dimension.FORCE),
            Key.plain("system.potential"),
            Key.plain("system.atoms"),
            Key.quantity("system.scattering_length", Dimension.LENGTH),
            Key.quantity("system.transverse_frequency", Dimension.FREQUENCY),
            Key.quantity("initial.variance", Dimension.AREA),
            Key.quantity("initial.stiffness", Dimension.STIFFNESS),
            Key.quantity("initial.classical_stiffness", Dimension.STIFFNESS),
            Key.quantity("initial.frequency", Dimension.FREQUENCY),
            Key.quantity("initial.angular_frequency", Dimension.ANGULAR_FREQUENCY),
            Key.plain("initial.level"),
            Key.quantity("final.variance", Dimension.AREA),
            Key.quantity("final.stiffness", Dimension.STIFFNESS),
            Key.quantity("final.classical_stiffness", Dimension.STIFFNESS),
            Key.quantity("final.frequency", Dimension.FREQUENCY),
            Key.quantity("final.angular_frequency", Dimension.ANGULAR_FREQUENCY),
            Key.plain("protocol.type"),
            Key.plain("protocol.kicks"),
            Key.quantity("protocol.duration", Dimension.TIME),
            Key.quantity("protocol.epsilon", Dimension.TIME),
            Key.quantity("protocol.center", Dimension.TIME),
            Key.plain("protocol.cost"),
            Key.plain("protocol.lambda"),
            Key.plain("protocol.mu"),
            Key.formula("protocol.stiffness", Dimension.STIFFNESS),
            Key.formula("protocol.classical_stiffness", Dimension.STIFFNESS),
            Key.formula("protocol.frequency", Dimension.FREQUENCY),
            Key.formula("protocol.variance", Dimension.AREA),
            Key.quantity("protocol.breaks", Dimension.TIME),
            Key.quantity("protocol.stiffness_min", Dimension.STIFFNESS),
            Key.quantity("protocol.stiffness_max", Dimension.STIFFNESS),
            Key.quantity("protocol.frequency_min", Dimension.FREQUENCY),
            Key.quantity("protocol.frequency_max", Dimension.FREQUENCY),
            Key.quantity("protocol.slew_max", Dimension.SLEW),
            Key.plain("protocol.unit"),
            Key.plain("protocol.time_unit"),
            Key.plain("protocol.file"),
            Key.plain("protocol.time_column"),
            Key.plain("protocol.column"),
            Key.plain("protocol.quantity"),
            Key.plain("protocol.interpolation"),
            Key.plain("protocol.correction"),
            Key.quantity("export.rate", Dimension.SAMPLE_RATE),
            Key.quantity("export.per_volt", Dimension.STIFFNESS_PER_VOLT),
            Key.plain("export.bits"),
            Key.quantity("export.full_scale", Dimension.VOLTAGE),
            Key.quantity("export.bandwidth", Dimension.FREQUENCY),
            Key.plain("ensemble.trajectories"),
            Key.plain("ensemble.seed"),
            Key.plain("ensemble.scheme"),
            Key.quantity("ensemble.dt", Dimension.TIME),
            Key.quantity("ensemble.start_variance", Dimension.AREA),
            Key.plain("wave.points"),
            Key.quantity("wave.extent", Dimension.LENGTH),
            Key.quantity("wave.dt", Dimension.TIME),
            Key.plain("record.points"),
            Key.plain("record.hold_points"),
            Key.quantity("record.hold", Dimension.TIME),
            Key.plain("record.paths"),
            Key.plain("validation.false_alarm_rate"),
            Key.plain("validation.resolution"),
            Key.plain("validation.min_fidelity"),
            Key.plain("validation.variance_tolerance"),
            Key.plain("validation.routes"),
            Key.plain("validation.require"));

    static final KeyTree TREE = KeyTree.of(ALL);

    private Keys() {}

    /** The dimension of the key at {@code table.key}. Empty if it has none, or if there is no such key. */
    static Optional<Dimension> dimension(String path) {
        return TREE.key(path).flatMap(Key::dimension);
    }
}
