package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Resources;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TomlText;

/** The scenarios that come with Nelson. */
public final class Examples {
    public static final List<String> NAMES = List.of(
            "phase-optimal",
            "energy-optimal",
            "work-optimal",
            "smooth-step",
            "polynomial",
            "compression",
            "quench",
            "work-without-kicks",
            "rubidium-cooling",
            "bounded",
            "shortest-time",
            "custom-cost",
            "optical-tweezers",
            "bead-trace",
            "measured-table",
            "excited-state",
            "born-relaxation",
            "quartic",
            "double-well",
            "condensate",
            "electron-gas",
            "ion-transport",
            "thermal-cloud",
            "bath",
            "levitated",
            "tweezer",
            "inertia",
            "dragging",
            "three-axes",
            "splitting",
            "shaking",
            "sag",
            "robust",
            "growth",
            "kubo",
            "heston",
            "kramers",
            "option");

    /** The tables and recordings that go with the examples. */
    public static final List<String> TABLES = List.of("measured-table.csv", "bead-trace.csv");

    private Examples() {}

    public static String text(String name) {
        if (TABLES.contains(name)) {
            return Resources.text("ensembles/" + name);
        }
        String stem = name.replaceFirst("\\.toml$", "");
        if (!NAMES.contains(stem)) {
            throw new InputException(
                    "there is no example " + Spelling.quoted(name) + ". " + Spelling.advice(stem, NAMES));
        }
        return Resources.text("ensembles/" + stem + ".toml");
    }

    /** Each override is {@code table.key=value}. */
    public static ScenarioFile read(String name, String... overrides) {
        return ScenarioFile.parse(text(name), Path.of("ensembles", name + ".toml"), List.of(overrides));
    }

    public static String title(String name) {
        return String.valueOf(TomlText.parse(text(name), name).get("title"));
    }
}
