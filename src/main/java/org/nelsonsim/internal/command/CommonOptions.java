package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.store.Checkpoint;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.store.StartMarker;
import picocli.CommandLine.Option;

/** The flags of every command that starts new work. */
final class CommonOptions extends RunOptions {
    /** An unfinished job that has run for less time is replaced without a warning, as after a Ctrl-C to correct a typo. */
    private static final double PROTECTED_AFTER_SECONDS = 60;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: out/<name>).")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "TABLE.KEY=VALUE",
            description = "Overrides a key of the scenario. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--restart", description = "Discards an unfinished run in the folder.")
    private boolean restart;

    List<String> overrides() {
        return overrides;
    }

    /**
     * Runs a command on its folder, which is marked first: designing a protocol may take long, and after a kill the
     * folder's older results must not pass for this command's.
     */
    int inFolder(String name, ToIntFunction<Path> command) {
        Path path = out != null ? out : Path.of("out", name);
        boolean marked = StartMarker.set(path);
        try {
            return command.applyAsInt(path);
        } catch (InputException refusal) {
            if (marked) {
                StartMarker.withdraw(path);
            }
            throw refusal;
        }
    }

    /** Opens the folder, and checks it for files of these names. A bad flag is refused before it is made. */
    OutputFolder folder(Path path, Collection<String> files, Collection<Path> inputs) {
        execution();
        OutputFolder folder = open(path, files, inputs);
        folder.writeFor(commandLine());
        Path checkpoint = folder.path().resolve(Checkpoint.NAME);
        double seconds = restart || !folder.holds(Checkpoint.NAME) ? 0 : Checkpoint.secondsIn(checkpoint);
        if (seconds > PROTECTED_AFTER_SECONDS) {
            folder.close();
            throw new InputException(
                    checkpoint + ": an unfinished run has " + ProgressLine.duration(seconds)
                            + " of work here. Go on with nelson resume, discard it with --restart, or choose another folder with --out.");
        }
        return folder;
    }
}
