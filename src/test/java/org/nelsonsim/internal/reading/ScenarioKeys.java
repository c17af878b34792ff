package org.nelsonsim.internal.reading;

import java.util.stream.Stream;

/** Shows the tests of other packages every key of a scenario. */
public final class ScenarioKeys {
    private ScenarioKeys() {}

    public static Stream<String> all() {
        return Keys.ALL.stream().map(Key::path);
    }
}
