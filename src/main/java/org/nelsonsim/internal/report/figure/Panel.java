package org.nelsonsim.internal.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;

/** One pair of axes, and what is drawn on it. Series with the same label share one entry in the legend. */
public final class Panel {
    final String title;
    final String horizontal;
    final String vertical;
    final List<Series> series = new ArrayList<>();
    final List<Mark> marks = new ArrayList<>();

    @Nullable
    Shade shade;

    @Nullable
    Inset inset;

    boolean logHorizontal;
    boolean logVertical;
    double headroom;
    double flat = Digits.ROUND_OFF;
    List<String> horizontalWords = List.of();
    List<String> verticalWords = List.of();
    double[] span = {};

    public enum Kind {
        LINE,
        POINTS,
        AREA
    }

    /** {@code errors} is empty, or holds the half height of each point's error bar. */
    public record Series(String label, Kind kind, Ink ink, double[] x, double[] y, double[] errors) {}

    /** A labelled line across the panel, or a grey stripe if it has a width. */
    public record Mark(double from, double to, String label) {}

    /** A smaller panel, placed by its top left corner in fractions of the plot. */
    record Inset(Panel panel, double left, double top) {}

    /** Values on a grid that looks even on the panel's axes, column by column from the bottom up, drawn from white at 0 to blue at {@code peak}. */
    public record Shade(double left, double right, double bottom, double top, double[][] columns, double peak) {}

    public Panel(String title, String horizontal, String vertical) {
        this.title = title;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    public Panel line(String label, Ink ink, double[] x, double[] y) {
        return add(new Series(label, Kind.LINE, ink, x, y, new double[0]));
    }

    public Panel points(String label, Ink ink, double[] x, double[] y) {
        return add(new Series(label, Kind.POINTS, ink, x, y, new double[0]));
    }

    /** A histogram as a density, with {@code merged} of its bins in each bar. */
    public Panel histogram(String label, Ink ink, Bins histogram, int merged) {
        int bars = histogram.bins() / merged;
        double[] x = new double[2 * bars];
        double[] y = new double[2 * bars];
        for (int bar = 0; bar < bars; bar++) {
            x[2 * bar] = histogram.edge(bar * merged);
            x[2 * bar + 1] = histogram.edge((bar + 1) * merged);
            long count = IntStream.range(bar * merged, (bar + 1) * merged)
                    .mapToLong(histogram::count)
                    .sum();
            y[2 * bar] = (double) count / (double) histogram.total() / (x[2 * bar + 1] - x[2 * bar]);
            y[2 * bar + 1] = y[2 * bar];
        }
        return add(new Series(label, Kind.AREA, ink, x, y, new double[0]));
    }

    public Panel add(Series one) {
        series.add(one);
        return this;
    }

    public Panel mark(double at, String label) {
        return stripe(at, at, label);
    }

    public Panel stripe(double from, double to, String label) {
        marks.add(new Mark(from, to, label));
        return this;
    }

    public Panel shade(Shade values) {
        shade = values;
        return this;
    }

    public Panel inset(Panel small, double left, double top) {
        inset = new Inset(small, left, top);
        return this;
    }

    /** Keeps a fraction of the vertical range free above the data, for an inset. */
    public Panel headroom(double fraction) {
        headroom = fraction;
        return this;
    }

    /**
     * For a magnitude such as a variance or a cost, whose 0 is not a matter of choice. A change under 1e-4 of it is a solver's
     * error, and is drawn flat.
     */
    public Panel magnitude() {
        flat = 1e-4;
        return this;
    }

    /** Fixes the vertical range, as the frames of an animation need. */
    public Panel spanning(double bottom, double top) {
        span = new double[] {bottom, top};
        return this;
    }

    /** Labels the horizontal values 0, 1, 2… with these words, if there are any. */
    public Panel horizontalWords(List<String> words) {
        horizontalWords = words;
        return this;
    }

    /** The same for the vertical values. */
    public Panel verticalWords(List<String> words) {
        verticalWords = words;
        return this;
    }

    public String title() {
        return title;
    }

    public List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    public Optional<Shade> shade() {
        return Optional.ofNullable(shade);
    }

    public Optional<Panel> inset() {
        return Optional.ofNullable(inset).map(Inset::panel);
    }

    public String horizontal() {
        return horizontal;
    }

    public String vertical() {
        return vertical;
    }

    public List<Mark> marks() {
        return Collections.unmodifiableList(marks);
    }

    /** Whether the vertical axis is. */
    public boolean isLogarithmic() {
        return logVertical;
    }

    /** The height of each row of the shade, from the bottom up. */
    public double[] shadeHeights() {
        Shade values = shade().orElseThrow();
        int intervals = values.columns()[0].length - 1;
        return logVertical
                ? Arrays.stream(Sorted.even(StrictMath.log(values.bottom()), StrictMath.log(values.top()), intervals))
                        .map(StrictMath::exp)
                        .toArray()
                : Sorted.even(values.bottom(), values.top(), intervals);
    }

    /** The values that the horizontal axis must hold. */
    public DoubleStream across() {
        return shade == null
                ? series.stream().flatMapToDouble(one -> Arrays.stream(one.x()))
                : DoubleStream.of(shade.left(), shade.right());
    }

    /** The values that the vertical axis must hold. */
    public DoubleStream up() {
        return shade == null
                ? series.stream().flatMapToDouble(one -> Arrays.stream(one.y()))
                : DoubleStream.of(shade.bottom(), shade.top());
    }

    /** A copy in other units: each axis has a new label, and its values are divided by the unit's size. */
    public Panel divided(String across, double width, String up, double height) {
        Panel copy = new Panel(title, across, up)
                .logarithmic(logHorizontal, logVertical)
                .headroom(headroom);
        series.forEach(one -> copy.add(new Series(
                one.label(),
                one.kind(),
                one.ink(),
                divided(one.x(), width),
                divided(one.y(), height),
                divided(one.errors(), height))));
        marks.forEach(mark -> copy.stripe(mark.from() / width, mark.to() / width, mark.label()));
        shade().ifPresent(old -> copy.shade(new Shade(
                old.left() / width,
                old.right() / width,
                old.bottom() / height,
                old.top() / height,
                old.columns(),
                old.peak())));
        copy.inset = inset;
        copy.flat = flat;
        copy.span = divided(span, height);
        return copy;
    }

    private static double[] divided(double[] values, double size) {
        return Arrays.stream(values).map(value -> value / size).toArray();
    }

    public Panel logarithmic(boolean horizontally, boolean vertically) {
        logHorizontal = horizontally;
        logVertical = vertically;
        return this;
    }

    /** Leaves the horizontal axis as it is. */
    public Panel logarithmicVertically() {
        return logarithmic(logHorizontal, true);
    }
}
