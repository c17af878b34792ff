package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.store.Halt;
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
            PaperCommand.class,
            SuiteCommand.class,
            ConvergenceCommand.class,
            ResumeCommand.class,
            ExampleCommand.class,
            CompletionCommand.class);

    private final Optional<Cluster> cluster;

    private Commands(Optional<Cluster> cluster) {
        this.cluster = cluster;
    }

    /** The one that takes the work of runs and sweeps, if there is any. */
    Optional<Cluster> cluster() {
        return cluster;
    }

    /** Every command, with its flags. */
    static CommandLine all() {
        CommandLine line = new CommandLine(new Commands(Optional.empty()));
        COMMANDS.forEach(line::addSubcommand);
        return line;
    }

    /** Runs one command on the standard streams, and returns its exit code. */
    public static int run(Optional<Cluster> cluster, String... arguments) {
        return run(
                cluster,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments);
    }

    /** Runs one command, and returns its exit code. */
    static int run(Optional<Cluster> cluster, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Commands(cluster));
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
                .setParameterExceptionHandler((fault, ignored) -> usage(fault, err))
                .setExecutionExceptionHandler((fault, ignored, parsed) -> explain(fault, err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return ExitCode.BAD_INPUT;
            }
            return line.execute(arguments);
        } catch (OutOfMemoryError exhausted) {
            err.println(
                    "nelson: out of memory. Give Java more, as in NELSON_JAVA_OPTIONS=-Xmx4g, or take a smaller grid or table.");
            return ExitCode.BAD_INPUT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int usage(ParameterException fault, PrintWriter err) {
        List<String> near =
                fault instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        err.println(
                "nelson: " + fault.getMessage() + ". " + (near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
                        + "See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.BAD_INPUT;
    }

    private static int explain(Exception fault, PrintWriter err) {
        if (fault instanceof InputException || (fault instanceof Halt halt && halt.isBadInput())) {
            err.println(fault.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (fault instanceof ConvergenceException || fault instanceof Halt) {
            err.println("nelson: " + fault.getMessage());
        } else {
            // A defect of ours says nothing about the protocol, so it must not look like a failed check.
            err.println("nelson: internal error, and no verdict. Please report it with your scenario: " + fault + " at "
                    + Arrays.stream(fault.getStackTrace())
                            .filter(frame -> frame.getClassName().startsWith("org.nelsonsim"))
                            .findFirst()
                            .map(Object::toString)
                            .orElse("an unknown place"));
        }
        return ExitCode.INCONCLUSIVE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"nelson " + Resources.text("version.txt").strip()};
        }
    }
}
