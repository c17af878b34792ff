package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.report.OutputFolder;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that the commands share, and what they decide. */
final class CommonOptions {
    enum KernelChoice {
        AUTO,
        VECTOR,
        SCALAR
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: out/<name>).")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "TABLE.KEY=VALUE",
            description = "Overrides a key of the scenario. May be repeated.")
    private List<String> overrides = new ArrayList<>();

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

    List<String> overrides() {
        return overrides;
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

    /** The folder to write to, checked for files of these names. */
    OutputFolder folder(String name, Collection<String> files) {
        return new OutputFolder(out != null ? out : Path.of("out", name), files);
    }

    /** Writes a page with its figures, or without them if they are not wanted or this Java cannot draw. */
    void writePage(OutputFolder folder, Function<Boolean, Map<String, OutputFolder.Content>> page) {
        Map<String, OutputFolder.Content> files;
        try {
            files = page.apply(!noFigures);
        } catch (LinkageError | InternalError missing) {
            warn("no figures, for this Java cannot draw (" + missing
                    + "). Install a full JDK, or the libraries freetype and harfbuzz.");
            files = page.apply(false);
        }
        folder.write(files);
        say("Report: " + folder.path().resolve("report.html"));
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

    /** Says something even if asked to be quiet. */
    void print(String text) {
        command.commandLine().getOut().println(text);
    }

    void warn(String text) {
        err().println("nelson: " + text);
    }
}
