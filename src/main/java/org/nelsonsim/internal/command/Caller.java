package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;

/** A program that runs one command through {@link PipeMain}: what it supplies, and what it must learn afterwards. */
final class Caller {
    private final long start = System.nanoTime();
    private final boolean temporary;
    private final double repeatableSeconds;
    private final Consumer<String> warnings;
    private Optional<String> scenario;
    private Optional<OutputFolder> folder = Optional.empty();
    private boolean readsOtherFiles;

    /**
     * @param scenario the text that stands for the scenario's file
     * @param temporary whether the output is read once and then removed
     * @param repeatableSeconds the caller will repeat a command that was quicker than this, if it wants the page
     */
    Caller(Optional<String> scenario, boolean temporary, double repeatableSeconds, Consumer<String> warnings) {
        this.scenario = scenario;
        this.temporary = temporary;
        this.repeatableSeconds = repeatableSeconds;
        this.warnings = warnings;
    }

    /** The caller's text, or else the file's. */
    String read(Path file) {
        String text = scenario.orElseGet(() -> TextFile.read(file));
        scenario = Optional.of(text);
        return text;
    }

    /** The text that the command took, with which it can be repeated after its file has changed. */
    Optional<String> scenario() {
        return scenario;
    }

    /** {@code inputs} are the scenario's file and any others that the command reads. */
    OutputFolder open(Path path, Collection<String> names, Collection<Path> inputs) {
        OutputFolder opened =
                temporary ? OutputFolder.temporary(path, names, inputs) : new OutputFolder(path, names, inputs);
        folder = Optional.of(opened);
        readsOtherFiles = inputs.size() > 1;
        return opened;
    }

    /** The names of the files that the command wrote. */
    List<String> written() {
        return folder.map(OutputFolder::written).orElse(List.of());
    }

    boolean isTemporary() {
        return temporary;
    }

    /** Whether the page can wait. It cannot if a table or the data, which may change, would have to be read again. */
    boolean postponesPage() {
        return temporary && !readsOtherFiles && (double) (System.nanoTime() - start) * 1e-9 < repeatableSeconds;
    }

    void warn(String text) {
        warnings.accept(text);
    }
}
