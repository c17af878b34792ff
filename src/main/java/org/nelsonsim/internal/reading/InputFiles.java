package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/** Finds the files that a scenario reads, without designing its protocol. */
public final class InputFiles {
    private InputFiles() {}

    /** The scenario's own file, and every table that it names in any case of a sweep. */
    public static List<Path> of(Path scenario, String text, List<String> overrides, List<String> varied) {
        List<Path> files = new ArrayList<>(List.of(scenario));
        Sweep sweep = Sweep.parse(varied);
        List<String> first =
                Stream.concat(overrides.stream(), sweep.overrides(0).stream()).toList();
        try {
            ScenarioFile.tablesNamed(text, scenario.toString(), first, sweep)
                    .forEach(name -> files.add(TextFile.beside(scenario, name)));
        } catch (InputException refused) {
            // A scenario that is refused reads no table.
        }
        return files;
    }
}
