package org.nelsonsim.internal.frames;

/**
 * Frames that were read with no scenario, and the names of their units. A name is "s" or "m" where the file or a flag gives the
 * unit's size, and otherwise the file's own word, such as "frame" or "px", or empty.
 */
public record ShownFrames(Frames frames, String timeUnit, String lengthUnit) implements AutoCloseable {
    @Override
    public void close() {
        frames.close();
    }
}
