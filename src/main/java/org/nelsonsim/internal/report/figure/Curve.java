package org.nelsonsim.internal.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The numbers of one thing that a panel shows. An array that does not apply is empty.
 *
 * @param shade for a shade, the share of the full colour at each x, and within it at each y
 * @param thinned whether the figure was given more points than these
 */
public record Curve(
        Place place,
        String series,
        String kind,
        double[] x,
        double[] y,
        double[] errors,
        double[] shade,
        boolean thinned) {
    /** A longer line keeps the points that are drawn. */
    private static final int MOST_POINTS = 5000;

    /** For all the shades of a figure together. */
    private static final int MOST_CELLS = 20_000;

    private static final double[] NONE = {};

    /** A panel's title and the labels of its axes. */
    public record Place(String panel, String horizontal, String vertical) {}

    /** Every series, mark and shade of a figure, with those of its insets. */
    public static List<Curve> of(Figure figure) {
        long shades =
                figure.panels().stream().filter(panel -> panel.shade != null).count();
        int cells = (int) (MOST_CELLS / Math.max(1, shades));
        List<Curve> curves = new ArrayList<>();
        for (int i = 0; i < figure.panels().size(); i++) {
            Panel panel = figure.panels().get(i);
            String title = panel.title.isEmpty() ? "panel " + (i + 1) : panel.title;
            add(
                    new Place(
                            title,
                            label(panel.horizontal, panel.horizontalWords),
                            label(panel.vertical, panel.verticalWords)),
                    panel,
                    cells,
                    curves);
            panel.inset()
                    .ifPresent(inset -> add(
                            new Place(
                                    inset.title.isEmpty() ? title + " inset" : inset.title,
                                    inset.horizontal.isEmpty() ? panel.horizontal : inset.horizontal,
                                    inset.vertical),
                            inset,
                            cells,
                            curves));
        }
        return curves;
    }

    /** With the key to an axis whose numbers stand for words. */
    private static String label(String quantity, List<String> words) {
        return words.isEmpty()
                ? quantity
                : IntStream.range(0, words.size())
                        .mapToObj(i -> i + " = " + words.get(i))
                        .collect(Collectors.joining("; ", quantity + " (", ")"))
                        .strip();
    }

    private static void add(Place place, Panel panel, int cells, List<Curve> curves) {
        panel.series.forEach(series -> curves.add(of(place, series)));
        for (Panel.Mark mark : panel.marks) {
            double[] x = mark.from() == mark.to() ? new double[] {mark.from()} : new double[] {mark.from(), mark.to()};
            curves.add(new Curve(place, mark.label(), "mark", x, NONE, NONE, NONE, false));
        }
        panel.shade().ifPresent(shade -> curves.add(of(place, shade, panel.shadeHeights(), cells)));
    }

    private static Curve of(Place place, Panel.Series series) {
        String kind = series.kind().name().toLowerCase(Locale.ROOT);
        if (series.kind() != Panel.Kind.LINE || series.x().length <= MOST_POINTS || series.errors().length > 0) {
            return new Curve(place, series.label(), kind, series.x(), series.y(), series.errors(), NONE, false);
        }
        int[] kept = Renderers.outline(series.x(), series.y());
        return new Curve(
                place,
                series.label(),
                kind,
                Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> series.y()[i]).toArray(),
                NONE,
                NONE,
                kept.length < series.x().length);
    }

    private static Curve of(Place place, Panel.Shade shade, double[] y, int cells) {
        int columns = shade.columns().length;
        int rows = shade.columns()[0].length;
        int side = (int) Math.sqrt(cells);
        int[] across = spread(columns, Math.max(side, cells / rows));
        int[] up = spread(rows, cells / across.length);
        double[] x = Sorted.even(shade.left(), shade.right(), Math.max(1, columns - 1));
        double[] levels = new double[across.length * up.length];
        Arrays.setAll(levels, i -> shade.columns()[across[i / up.length]][up[i % up.length]] / shade.peak());
        return new Curve(
                place,
                "",
                "shade",
                Arrays.stream(across).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(up).mapToDouble(i -> y[i]).toArray(),
                NONE,
                levels,
                levels.length < columns * rows);
    }

    /** At most {@code most} indices, evenly spaced from the first. */
    private static int[] spread(int count, int most) {
        int stride = (count + most - 1) / most;
        int[] indices = new int[(count + stride - 1) / stride];
        Arrays.setAll(indices, i -> i * stride);
        return indices;
    }
}
