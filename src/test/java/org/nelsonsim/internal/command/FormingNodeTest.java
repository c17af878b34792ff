package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class FormingNodeTest {
    /** A drift that is interpolated across the new node moves the mean by 0.075, which is seven standard errors here. */
    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void nelsonsPathsFollowANodeAsItForms(@TempDir Path out) throws IOException {
        Invocation.of(
                "run",
                "ensembles/shaking.toml",
                "--set=validation.routes=[wave,nelson]",
                "--set=ensemble.trajectories=16384",
                "--set=ensemble.dt=0.004",
                "--no-figures",
                "--out",
                out);
        assertThat(Invocation.json(out.resolve("result.json")).getAsJsonArray("checks"))
                .map(JsonElement::getAsJsonObject)
                .map(check -> check.get("name").getAsString() + " "
                        + check.get("outcome").getAsString())
                .contains("nelson.mean pass", "nelson.distribution pass");
    }
}
