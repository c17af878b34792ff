package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.cli.Main;
import org.nelsonsim.internal.job.Cluster;

/** One call of the command line, and what it printed. */
record Invocation(int exit, String out, String err) {
    static Invocation of(Object... arguments) {
        return on(Optional.empty(), arguments);
    }

    static Invocation on(Optional<Cluster> cluster, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Commands.run(
                cluster,
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(exit, out.toString(), err.toString());
    }

    /** The same in a new JVM with these options, and none of the tests' own. */
    static ProcessBuilder forked(List<String> options, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(Main.class.getName());
        Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    static Invocation finish(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Invocation(process.waitFor(), out, "");
    }

    static JsonObject json(Path file) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }

    void assertRefused(String... parts) {
        assertThat(exit).as(err).isEqualTo(2);
        assertThat(err.lines()).hasSize(1);
        assertThat(err).contains(parts).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }
}
