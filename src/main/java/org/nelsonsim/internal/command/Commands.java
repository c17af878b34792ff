package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.text.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code nelson} command. */
@Command(
        name = "nelson",
        description = "Designs fast protocols for harmonic traps, and tests them by stochastic simulation.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        exitCodeOnExecutionException = ExitCode.INCONCLUSIVE,
        versionProvider = Commands.Version.class,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:pass", "1:fail", "2:bad input", "3:inconclusive, or a solver did not converge"})
public final class Commands {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            DesignCommand.class,
            SweepCommand.class,
            CompareCommand.class,
            CheckCommand.class,
            ViewCommand.class,
            PaperCommand.class,
            SuiteCommand.class,
            ConvergenceCommand.class,
            ResumeCommand.class,
            ExampleCommand.class,
            CompletionCommand.class);

    private final Optional<Cluster> cluster;
    private final Optional<Caller> caller;
    private final boolean ownsProcess;

    private Commands(Optional<Cluster> cluster, Optional<Caller> caller, boolean ownsProcess) {
        this.cluster = cluster;
        this.caller = caller;
        this.ownsProcess = ownsProcess;
    }

    /** The cluster that takes the work of runs and sweeps, if there is one. */
    Optional<Cluster> cluster() {
        return cluster;
    }

    /** The program that runs the command, unless a user typed it. */
    Optional<Caller> caller() {
        return caller;
    }

    /** Whether the process ends with this command. */
    boolean ownsProcess() {
        return ownsProcess;
    }

    /** Every command, with its flags. */
    static CommandLine all() {
        CommandLine line = new CommandLine(new Commands(Optional.empty(), Optional.empty(), false));
        COMMANDS.forEach(line::addSubcommand);
        return line;
    }

    /** Runs the process's one command on the standard streams, and returns its exit code. */
    public static int run(Optional<Cluster> cluster, String... arguments) {
        return new Commands(cluster, Optional.empty(), true)
                .explainingFaults(
                        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                        arguments);
    }

    /** Runs one command, and returns its exit code. */
    static int run(Optional<Cluster> cluster, PrintWriter out, PrintWriter err, String... arguments) {
        return new Commands(cluster, Optional.empty(), false).explainingFaults(out, err, arguments);
    }

    /** The same for a program. */
    static int run(Caller caller, PrintWriter out, PrintWriter err, String... arguments) {
        return new Commands(Optional.empty(), Optional.of(caller), false).explainingFaults(out, err, arguments);
    }

    private int explainingFaults(PrintWriter out, PrintWriter err, String... arguments) {
        // Figures need no screen, and Java would otherwise try the one that DISPLAY names.
        System.setProperty("java.awt.headless", "true");
        try {
            int exit = execute(out, err, arguments);
            if (out.checkError()) {
                err.println(
                        "nelson: cannot write to standard output, so some of the output is lost."
                                + " The disk may be full, or the program that reads it has ended. Send it to a file that has room.");
                return ExitCode.BAD_INPUT;
            }
            return exit;
        } catch (RuntimeException | Error fault) {
            return Failures.explain(fault, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(this);
        // Reading a command's annotations takes time, so only the one that is asked for is read.
        List<Class<?>> asked = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        (asked.isEmpty() ? COMMANDS : asked).forEach(line::addSubcommand);
        line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(Commands::onChosenKernel)
                .setParameterExceptionHandler((fault, ignored) -> usage(fault, err))
                .setExecutionExceptionHandler((fault, ignored, parsed) -> Failures.explain(fault, err));
        if (arguments.length == 0) {
            line.usage(err);
            return ExitCode.BAD_INPUT;
        }
        return line.execute(arguments);
    }

    /** Formulas are also evaluated outside the workers, as when a run is planned. */
    private static int onChosenKernel(CommandLine.ParseResult parsed) {
        CommandLine.RunLast command = new CommandLine.RunLast();
        if (!parsed.hasSubcommand()
                || parsed.subcommand().matchedOptionValue("--kernel", RunOptions.KernelChoice.AUTO)
                        != RunOptions.KernelChoice.SCALAR) {
            return command.execute(parsed);
        }
        AtomicInteger exit = new AtomicInteger();
        Kernels.of(false).arrays().using(() -> exit.set(command.execute(parsed)));
        return exit.get();
    }

    private static int usage(ParameterException fault, PrintWriter err) {
        List<String> near =
                fault instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        err.println(
                "nelson: " + fault.getMessage() + ". " + (near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
                        + "See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"nelson " + Resources.text("version.txt").strip()};
        }
    }
}
