package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.job.RunningJob;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that change no result, and the terminal that a command talks to. */
class RunOptions {
    enum KernelChoice {
        AUTO,
        VECTOR,
        SCALAR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Math.min(Execution.MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--kernel",
            paramLabel = "auto|vector|scalar",
            description = "The inner loops. All give the same results.")
    private KernelChoice kernel = KernelChoice.AUTO;

    @Option(names = "--no-figures", description = "Draws no figures.")
    private boolean noFigures;

    @Option(names = "--quiet", description = "Prints no summary and no progress.")
    private boolean quiet;

    private Commands commands() {
        return (Commands) command.root().userObject();
    }

    /** The text of the scenario that the command names. */
    String scenarioText(Path file) {
        return commands().caller().map(caller -> caller.read(file)).orElseGet(() -> TextFile.read(file));
    }

    boolean ownsProcess() {
        return commands().ownsProcess();
    }

    boolean asksForScalar() {
        return kernel == KernelChoice.SCALAR;
    }

    boolean wantsVectors() {
        return kernel != KernelChoice.SCALAR && Kernel.fastest() == Kernel.VECTOR;
    }

    Execution execution() {
        if (threads < 1 || threads > Execution.MOST_THREADS) {
            throw new InputException(
                    "--threads " + threads + ": take from 1 to " + Execution.MOST_THREADS + " threads.");
        }
        Kernel chosen = switch (kernel) {
            case AUTO -> Kernel.fastest();
            case VECTOR -> Kernel.VECTOR;
            case SCALAR -> Kernel.SCALAR;
        };
        // Refuses a kernel that cannot run, before any work starts.
        Kernels.of(chosen == Kernel.VECTOR);
        return new Execution(threads, chosen);
    }

    RunningJob.Environment environment() {
        Kernel here = execution().kernel();
        // Unless the scalar kernel is asked for, each executor takes the fastest of its own machine.
        return new RunningJob.Environment(
                kernel == KernelChoice.AUTO ? Kernel.VECTOR : here, commands().cluster(), this::warn);
    }

    /** The number of this machine's cores that a run uses. */
    int cores() {
        return Math.min(threads, Runtime.getRuntime().availableProcessors());
    }

    /** The cluster's cores if there is a cluster, or else this machine's. */
    int coresForJob() {
        return environment().cluster().map(Cluster::slots).orElse(cores());
    }

    /** Makes a folder and locks it, and checks it for files of these names. */
    OutputFolder open(Path path, Collection<String> files, Collection<Path> inputs) {
        OutputFolder folder = commands()
                .caller()
                .map(caller -> caller.open(path, files, inputs))
                .orElseGet(() -> new OutputFolder(path, files, inputs));
        if (!folder.isLocked()) {
            warn(path + ": this file system has no locks. See to it that no other run writes here.");
        }
        return folder;
    }

    /** The command line as it was typed. */
    String commandLine() {
        return "nelson "
                + String.join(" ", command.root().commandLine().getParseResult().originalArgs());
    }

    /** Whether the page will be drawn whatever the run takes, and a second core can begin it. */
    boolean drawsEarly() {
        return !noFigures
                && cores() > 1
                && commands().caller().filter(Caller::isTemporary).isEmpty();
    }

    boolean figures() {
        return !noFigures;
    }

    /** Writes a page with its figures, or without them if they are not wanted or this Java cannot draw. */
    void writePage(OutputFolder folder, Function<Boolean, Map<String, Content>> page) {
        if (commands().caller().filter(Caller::postponesPage).isPresent()) {
            return;
        }
        Map<String, Content> files;
        try {
            files = page.apply(!noFigures);
        } catch (LinkageError | InternalError missing) {
            if (Failures.isOutOfMemory(missing)) {
                throw missing;
            }
            warn("no figures, for this Java cannot draw (" + missing
                    + "). Install a full JDK, or the libraries freetype and harfbuzz.");
            files = page.apply(false);
        }
        folder.write(files);
        if (commands().caller().filter(Caller::isTemporary).isEmpty()) {
            say("Report: " + folder.path().resolve("report.html"));
        }
    }

    boolean quiet() {
        return quiet;
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void say(String text) {
        if (!quiet) {
            print(text);
        }
    }

    /** Prints even under {@code --quiet}. */
    void print(String text) {
        command.commandLine().getOut().println(text);
    }

    void warn(String text) {
        commands().caller().ifPresentOrElse(caller -> caller.warn(text), () -> err().println("nelson: " + text));
    }
}
