package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.reading.Examples;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "example", description = "Lists the bundled scenarios, or prints one.")
final class ExampleCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "The scenario to print, or the table that one reads.")
    private @Nullable String name;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        if (name != null) {
            out.print(Examples.text(name));
        } else {
            Examples.NAMES.forEach(each -> out.println(each + " ".repeat(22 - each.length()) + Examples.title(each)));
        }
        return ExitCode.PASS;
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Examples.NAMES.stream(), Examples.TABLES.stream())
                    .iterator();
        }
    }
}
