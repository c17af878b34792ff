package org.nelsonsim.internal.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The Java end of the Python package: it runs one ordinary command for each line of standard input, and ends when that
 * input does, even in the middle of a command. Requests and replies are JSON objects of one line. They are private to
 * the package, whose wheel holds the jar that it was built with.
 */
public final class PipeMain {
    /** Starts each reply, for Java itself may also write to standard output. */
    private static final String MARK = "\u001e";

    private final PrintWriter replies = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

    private PipeMain() {}

    /** The one argument is this process's own temporary folder, which it removes, since Python may have been killed. */
    public static void main(String[] arguments) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler(new Failures());
        boolean temporary = new PipeMain().serve();
        remove(new File(arguments[0]));
        if (temporary) {
            // An orderly exit would write a last checkpoint, and so make the folder again.
            Runtime.getRuntime().halt(0);
        }
        System.exit(0);
    }

    /** Returns whether the last command wrote to a temporary folder. The caller awaits each reply before it asks again. */
    private boolean serve() throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        boolean temporary = true;
        send(new JsonObject());
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            // A caller that was stopped may have written only a part of its line.
            if (line.endsWith(MARK)) {
                JsonObject request = JsonParser.parseString(line.substring(0, line.length() - 1))
                        .getAsJsonObject();
                temporary = request.get("temporary").getAsBoolean();
                new Thread(() -> send(answer(request)), "nelson-command").start();
            }
        }
        return temporary;
    }

    private JsonObject answer(JsonObject request) {
        Caller caller = new Caller(
                Optional.ofNullable(request.get("scenario"))
                        .filter(JsonElement::isJsonPrimitive)
                        .map(JsonElement::getAsString),
                request.get("temporary").getAsBoolean(),
                request.get("repeatable_seconds").getAsDouble(),
                this::warn);
        String[] arguments = request.getAsJsonArray("arguments").asList().stream()
                .map(JsonElement::getAsString)
                .toArray(String[]::new);
        StringWriter output = new StringWriter();
        StringWriter error = new StringWriter();
        JsonObject reply = new JsonObject();
        reply.addProperty("exit", Commands.run(caller, new PrintWriter(output), new PrintWriter(error), arguments));
        reply.addProperty("output", output.toString());
        reply.addProperty("error", error.toString());
        reply.addProperty("scenario", caller.scenario().orElse(null));
        JsonArray files = new JsonArray();
        caller.written().forEach(files::add);
        reply.add("files", files);
        return reply;
    }

    private void warn(String text) {
        JsonObject warning = new JsonObject();
        warning.addProperty("warning", text);
        send(warning);
    }

    private void send(JsonObject reply) {
        replies.println(MARK + reply);
    }

    /** A command may still be adding files, so a folder that will not go is emptied again. */
    private static void remove(File file) {
        Path path = file.toPath();
        for (int attempt = 0; attempt < 3 && !file.delete() && !Files.isSymbolicLink(path); attempt++) {
            for (File inner : Optional.ofNullable(file.listFiles()).orElse(new File[0])) {
                remove(inner);
            }
        }
    }
}
