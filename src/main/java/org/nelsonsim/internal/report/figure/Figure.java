package org.nelsonsim.internal.report.figure;

import java.util.List;
import java.util.stream.Stream;

/**
 * Panels in a grid, row by row, over one legend.
 *
 * @param name the stem of its files
 * @param sharedRange whether all panels have the same vertical range
 */
public record Figure(String name, String title, String caption, int columns, List<Panel> panels, boolean sharedRange) {
    public static Figure row(String name, String title, String caption, List<Panel> panels) {
        return grid(name, title, caption, panels.size(), panels);
    }

    public static Figure grid(String name, String title, String caption, int columns, List<Panel> panels) {
        return new Figure(name, title, caption, columns, List.copyOf(panels), false);
    }

    /** The files that a figure of this name has in an output folder. */
    public static Stream<String> files(String name) {
        return Stream.of(".png", ".svg", ".csv").map(ending -> "figures/" + name + ending);
    }

    public Figure sharingRange() {
        return new Figure(name, title, caption, columns, panels, true);
    }
}
