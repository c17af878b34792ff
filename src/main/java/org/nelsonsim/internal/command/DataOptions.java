package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.frames.FrameFiles;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.ScenarioSize;
import org.nelsonsim.internal.frames.ShownFrames;
import org.nelsonsim.internal.frames.TrackOptions;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.units.Dimension;
import picocli.CommandLine.Option;

/** The flags that say how files of tracks are read. */
final class DataOptions {
    @Option(
            names = "--data",
            required = true,
            arity = "1",
            paramLabel = "FILE",
            description =
                    "The tracks: a column for each, or a row for each track and time. It may be given several times.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--dataset", paramLabel = "NAME", description = "The array or sheet, in a file that has several.")
    private Optional<String> dataset = Optional.empty();

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description =
                    "The column of the time or the frame, by name or number; or none, if the rows are --frame-interval apart.")
    private Optional<String> timeColumn = Optional.empty();

    @Option(
            names = "--position-column",
            paramLabel = "NAME",
            description = "The column of the position; or several, one for each track, as in 2,5 or 2-7 or \"x*\".")
    private List<String> positionColumns = new ArrayList<>();

    @Option(names = "--track-column", paramLabel = "NAME", description = "The column that tells the tracks apart.")
    private Optional<String> trackColumn = Optional.empty();

    @Option(
            names = "--trigger-column",
            paramLabel = "NAME",
            description = "The column that rises at each start of the protocol.")
    private Optional<String> triggerColumn = Optional.empty();

    @Option(
            names = "--tracks-in",
            paramLabel = "rows",
            description = "Each row is a track, and each column a frame (default: columns).")
    private String tracksIn = "columns";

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
            description = "The file's time at which the protocol first starts (default: 0).")
    private Optional<String> start = Optional.empty();

    @Option(names = "--end", paramLabel = "TIME", description = "The file's time after which frames are left out.")
    private Optional<String> end = Optional.empty();

    @Option(names = "--align", paramLabel = "tracks", description = "Each track's clock starts at its own first frame.")
    private Optional<String> align = Optional.empty();

    @Option(
            names = "--period",
            paramLabel = "TIME",
            description = "The time from each start of the protocol to the next, in one long trace.")
    private Optional<String> period = Optional.empty();

    @Option(
            names = "--reset",
            paramLabel = "TIME",
            description =
                    "The time after each start at which the trap jumps back to [initial] (default: half the period).")
    private Optional<String> reset = Optional.empty();

    List<Path> files() {
        return List.copyOf(files);
    }

    /** The frames, to be judged. The caller closes them. */
    Frames read(ScenarioSize size) {
        return FrameFiles.read(files, options(), size);
    }

    /** The same for frames that are only shown, which may all start at 0 and need no unit. */
    ShownFrames readToShow() {
        return FrameFiles.readToShow(files, options());
    }

    /** A flag's value: a number with its unit in an SI scenario, and otherwise a bare one. */
    double amount(String text, Dimension dimension, String flag, boolean si) {
        return TrackOptions.amount(text, dimension, flag, si);
    }

    private TrackOptions options() {
        if (!tracksIn.matches("(?i)rows|columns")) {
            throw new InputException("--tracks-in must be rows or columns, not " + Spelling.quoted(tracksIn) + ".");
        }
        if (!align.orElse("tracks").equalsIgnoreCase("tracks")) {
            throw new InputException(
                    "--align must be followed by the word tracks, not " + Spelling.quoted(align.orElseThrow()) + ".");
        }
        return new TrackOptions(
                dataset,
                timeColumn,
                positionColumns,
                trackColumn,
                triggerColumn,
                tracksIn.equalsIgnoreCase("rows"),
                frameInterval,
                lengthUnit,
                center == null ? OptionalDouble.empty() : OptionalDouble.of(center),
                start,
                end,
                align.isPresent(),
                period,
                reset);
    }
}
