package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.Runs;

/** Designs at variance ratios up to 1e4, both ways, and plays each table on a solver of the tests' own. */
class RandomDesignsTest {
    @TempDir
    Path folder;

    private final List<String> unconverged = new ArrayList<>();
    private final List<String> wrong = new ArrayList<>();
    private double worstVariance;
    private double worstInfidelity;

    @Test
    void nearlyAllConvergeAndEveryTableReplays() throws IOException {
        // The short form takes every hundredth design.
        int stride = Runs.FULL ? 1 : 100;
        for (int index = stride - 1; index < 300; index += stride) {
            try {
                design(index);
            } catch (ConvergenceException failure) {
                unconverged.add(index + ": " + failure.getMessage());
            }
        }
        System.out.println("random designs: " + unconverged.size() + " not converged " + unconverged
                + "; largest error of a replay " + worstVariance + " in the variance, " + worstInfidelity
                + " in the infidelity");

        assertThat(wrong).isEmpty();
        assertThat(unconverged).hasSizeLessThanOrEqualTo(Runs.FULL ? 2 : 0);
    }

    private void design(int index) throws IOException {
        RandomDesign design = new RandomDesign(index);
        String text = design.draw();
        Path out = folder.resolve("out");
        Invocation run = Invocation.of(
                "design",
                Files.writeString(folder.resolve("design.toml"), text),
                "--set=validation.routes=" + (design.quantum() ? "[variance, ermakov]" : "[variance, langevin]"),
                "--no-figures",
                "--out",
                out);
        if (run.err().contains("not converged")) {
            throw new ConvergenceException(run.err());
        }
        boolean meantToArrive = !text.contains("'ramp'") && !text.contains("'quench'");
        if (run.exit() > (meantToArrive ? 0 : 1) || !Files.exists(out.resolve("protocol.csv"))) {
            wrong.add(index + ": " + text + run.out() + run.err());
            return;
        }
        PlainReplay replay = new PlainReplay(
                out.resolve("protocol.csv"), design.quantum(), design.diffusion(), design.inertia(), design.initial());
        double infidelity = design.quantum()
                ? Math.abs(replay.fidelity(design.target())
                        - Invocation.json(out.resolve("result.json"))
                                .get("fidelity")
                                .getAsDouble())
                : 0;
        worstVariance = Math.max(worstVariance, replay.varianceError());
        worstInfidelity = Math.max(worstInfidelity, infidelity);
        if (!(replay.varianceError() <= 1e-6 && infidelity <= 1e-6)) {
            wrong.add(index + ": " + text + "replays to " + replay.varianceError() + " and " + infidelity);
        }
    }
}
