package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.ScenarioSize;
import org.nelsonsim.internal.measured.DataRequest;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Judges trajectories from a camera or another simulator against a scenario.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path file;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--exposure",
            paramLabel = "TIME",
            description = "How long the shutter is open, from each frame's time (default: 0).")
    private String exposure = "0";

    @Option(
            names = "--localisation-error",
            paramLabel = "LENGTH",
            description = "The standard deviation of the camera's error.")
    private String localisationError = "0";

    @Option(
            names = "--fit",
            split = ",",
            paramLabel = "LIST",
            description = "What to estimate from the data: any of gain, drag, localisation-error, exposure and center.")
    private List<String> fit = List.of();

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(file) + "-check", this::writeTo);
    }

    private int writeTo(Path out) {
        SingleRun run = new SingleRun(options);
        String text = options.scenarioText(file);
        ScenarioFile scenario = ScenarioFile.parse(text, file, options.overrides());
        // These faults are found before a long file is read.
        AxisScenario axis = scenario.locatingErrors(
                () -> scenario.system().map(Models::checkable).orElseGet(() -> Models.checkable(scenario.scenario())));
        Calibration camera = Calibration.ofCamera(
                amount(exposure, Dimension.TIME, "--exposure", scenario),
                amount(localisationError, Dimension.LENGTH, "--localisation-error", scenario));
        List<Parameter> fitted =
                fit.stream().map(CheckCommand::parameter).distinct().toList();
        Units units = new Units(scenario.si());
        try (Frames frames = data.read(size(axis.system(), scenario.si()))) {
            DataRequest request = new DataRequest(frames, camera, fitted);
            PlannedRun planned = scenario.locatingErrors(() -> scenario.system()
                    .map(system -> new PlannedRun(Models.checking(system, request, units)))
                    .orElseGet(() -> PlannedRun.checking(scenario.scenario(), request, units)));
            List<Path> inputs = new ArrayList<>(InputFiles.of(file, text, options.overrides(), List.of()));
            inputs.addAll(data.files());
            try (OutputFolder folder = options.folder(out, SingleRun.NAMES_WITHOUT_PATHS, inputs)) {
                return run.runWithoutCheckpoint(scenario, planned, folder);
            }
        }
    }

    private static ScenarioSize size(TrapSystem system, boolean si) {
        double softest =
                Math.min(system.drive().initial().stiffness(), system.last().stiffness());
        double width = system.body() instanceof Body.Classical body && softest > 0
                ? Math.sqrt(body.thermalEnergy() / softest)
                : 0;
        return new ScenarioSize(
                si, system.drive().duration(), width + system.drive().travel());
    }

    private double amount(String text, Dimension dimension, String flag, ScenarioFile scenario) {
        return Require.notNegative(flag, data.amount(text, dimension, flag, scenario.si()));
    }

    private static Parameter parameter(String word) {
        String name = word.strip()
                .toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replace("localization", "localisation")
                .replace("centre", "center");
        return Parameter.OFFERED.stream()
                .filter(parameter -> parameter.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("--fit does not know " + Spelling.quoted(word)
                        + ". Give any of "
                        + Parameter.OFFERED.stream().map(Parameter::toString).collect(Collectors.joining(", "))
                        + ", with commas between them."));
    }
}
