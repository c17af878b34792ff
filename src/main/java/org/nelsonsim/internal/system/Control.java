package org.nelsonsim.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.physics.Interactions;

/** One number of a {@link TrapSetting} that a refinement may change. */
public sealed interface Control {
    /** Those of a trap with this potential. */
    static List<Control> all(TrapPotential potential) {
        List<Control> all = new ArrayList<>(List.of(new Stiffness(), new Position(), new Coupling()));
        potential
                .controls()
                .forEach(name -> all.add(new Named(name, potential.controls().indexOf(name))));
        return all;
    }

    /** Its name in {@code refine.controls}. */
    String name();

    double of(TrapSetting setting);

    TrapSetting with(TrapSetting setting, double value);

    record Stiffness() implements Control {
        @Override
        public String name() {
            return "stiffness";
        }

        @Override
        public double of(TrapSetting setting) {
            return setting.stiffness();
        }

        @Override
        public TrapSetting with(TrapSetting setting, double value) {
            return setting.withStiffness(value);
        }
    }

    record Position() implements Control {
        @Override
        public String name() {
            return "position";
        }

        @Override
        public double of(TrapSetting setting) {
            return setting.position();
        }

        @Override
        public TrapSetting with(TrapSetting setting, double value) {
            return setting.withPosition(value);
        }
    }

    record Coupling() implements Control {
        @Override
        public String name() {
            return "coupling";
        }

        @Override
        public double of(TrapSetting setting) {
            return setting.interactions().coupling();
        }

        @Override
        public TrapSetting with(TrapSetting setting, double value) {
            Interactions old = setting.interactions();
            return new TrapSetting(
                    setting.stiffness(),
                    setting.position(),
                    new Interactions(old.quartic(), value, old.hartree()),
                    setting.controls(),
                    setting.clock());
        }
    }

    /** One of {@link TrapPotential#controls()}, by its place among them. */
    record Named(String name, int index) implements Control {
        @Override
        public double of(TrapSetting setting) {
            return setting.controls()[index];
        }

        @Override
        public TrapSetting with(TrapSetting setting, double value) {
            double[] controls = setting.controls().clone();
            controls[index] = value;
            return new TrapSetting(
                    setting.stiffness(), setting.position(), setting.interactions(), controls, setting.clock());
        }
    }
}
