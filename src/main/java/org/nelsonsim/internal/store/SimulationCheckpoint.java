package org.nelsonsim.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.text.Spelling;

/**
 * The checkpoint of a Java program's simulation. It cannot hold the lambdas, so only that program can resume it.
 *
 * @param name the user's name for the run
 */
public record SimulationCheckpoint(Path folder, String name) {
    /** The part that holds the name and the fingerprint. */
    public static final String PART = "simulation";

    private static final List<String> FILES = List.of(Checkpoint.NAME);

    /** Does the work, from the checkpoint on if there is one. It refuses one with another name or fingerprint. */
    public void keepDuring(Stored fingerprint, Consumer<Checkpointing> work) {
        String identity = UUID.nameUUIDFromBytes(Binary.bytesOf(fingerprint)).toString();
        Stored label = archive -> archive.text(identity + " " + name);
        try (OutputFolder output = new OutputFolder(folder, List.of(), List.of())) {
            Path file = folder.resolve(Checkpoint.NAME);
            Checkpoint earlier = Files.exists(file) ? Checkpoint.read(file) : Checkpoint.BLANK;
            if (Files.exists(file) && !Arrays.equals(earlier.parts().get(PART), Binary.bytesOf(label))) {
                throw new InputException(file + ": this checkpoint is not from the run " + Spelling.quoted(name)
                        + " as it is now: the name, the equation, a setting or an observer differs. Undo the change to go"
                        + " on, or take another folder, or delete the file to start again.");
            }
            output.claim(identity, FILES);
            try (Checkpointer checkpoints = new Checkpointer(
                    output,
                    earlier,
                    Map.of(PART, label),
                    Checkpointer.usualInterval(),
                    message -> {},
                    "run the program again.")) {
                work.accept(checkpoints);
            }
            output.release(FILES);
        }
    }
}
