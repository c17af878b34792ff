package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.table.TrackOptions;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Judges trajectories from a camera or another simulator against a scenario.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path file;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "CSV",
            description = "The tracks: a column for each, or a row for each track and time.")
    private Path data = Path.of("");

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The column of the time or the frame, by name or number.")
    private Optional<String> timeColumn = Optional.empty();

    @Option(names = "--position-column", paramLabel = "NAME", description = "The column of the position.")
    private Optional<String> positionColumn = Optional.empty();

    @Option(names = "--track-column", paramLabel = "NAME", description = "The column that tells the tracks apart.")
    private Optional<String> trackColumn = Optional.empty();

    @Option(names = "--frame-interval", paramLabel = "TIME", description = "The time between frames, such as \"2 ms\".")
    private Optional<String> frameInterval = Optional.empty();

    @Option(
            names = "--length-unit",
            paramLabel = "LENGTH",
            description = "The file's unit of length, such as \"0.1 um\" for a pixel.")
    private Optional<String> lengthUnit = Optional.empty();

    @Option(
            names = "--center",
            paramLabel = "X",
            description = "The trap's centre, in the file's unit. Without it the mean is not checked.")
    private @Nullable Double center;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The file's time at which the protocol starts (default: 0).")
    private Optional<String> start = Optional.empty();

    @Option(
            names = "--localisation-error",
            paramLabel = "LENGTH",
            description = "The standard deviation of the camera's error.")
    private Optional<String> localisationError = Optional.empty();

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(file) + "-check", this::writeTo);
    }

    private int writeTo(Path out) {
        TrackOptions reading = new TrackOptions(
                timeColumn,
                positionColumn,
                trackColumn,
                frameInterval,
                lengthUnit,
                center == null ? OptionalDouble.empty() : OptionalDouble.of(center),
                start,
                localisationError);
        SingleRun run = new SingleRun(options);
        String text = TextFile.read(file);
        ScenarioFile scenario = ScenarioFile.parse(text, file, options.overrides());
        scenario.locatingErrors(() -> Models.checkable(scenario.scenario()));
        Tracks tracks = new Tracks(
                data, reading, scenario.si(), scenario.scenario().protocol().duration());
        PlannedRun planned = scenario.locatingErrors(() -> PlannedRun.checking(scenario.scenario(), tracks));
        List<Path> inputs = new ArrayList<>(InputFiles.of(file, text, options.overrides(), List.of()));
        inputs.add(data);
        try (OutputFolder folder = options.folder(out, SingleRun.NAMES_WITHOUT_PATHS, inputs)) {
            return run.runWithoutCheckpoint(scenario, planned, folder);
        }
    }
}
