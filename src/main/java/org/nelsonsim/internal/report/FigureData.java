package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Panel;

/** A figure's numbers as one long table: {@code panel, series, x, y}, and {@code value} for a shade. */
public final class FigureData {
    private record Point(String panel, String series, double x, double y, double value) {}

    private FigureData() {}

    public static Table of(Figure figure) {
        List<Point> points = new ArrayList<>();
        figure.panels().forEach(panel -> add(panel, points));
        return new Table(points.size())
                .column("panel", row -> points.get(row).panel())
                .column("series", row -> points.get(row).series())
                .column("x", row -> points.get(row).x())
                .column("y", row -> points.get(row).y())
                .column("value", row -> points.get(row).value());
    }

    private static void add(Panel panel, List<Point> points) {
        for (Panel.Series series : panel.series()) {
            for (int i = 0; i < series.x().length && !series.label().isEmpty(); i++) {
                points.add(new Point(panel.title(), series.label(), series.x()[i], series.y()[i], Double.NaN));
            }
        }
        panel.shade().ifPresent(shade -> {
            double[] across = Sorted.even(shade.left(), shade.right(), shade.columns().length - 1);
            double[] up = panel.shadeHeights();
            for (int i = 0; i < across.length; i++) {
                for (int j = 0; j < up.length; j++) {
                    points.add(new Point(panel.title(), "shade", across[i], up[j], shade.columns()[i][j]));
                }
            }
        });
        panel.inset().ifPresent(inset -> add(inset, points));
    }
}
