package org.nelsonsim.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Curve;
import org.nelsonsim.internal.report.figure.Figure;

/**
 * A figure's numbers as CSV, with a row for each point.
 *
 * @param thinned whether a long line or a fine shade has lost points
 */
record FigureCsv(byte[] bytes, boolean thinned) {
    /** Without the byte order mark Excel garbles µ and κ. */
    private static final String HEADER = "\ufeffpanel,series,kind,curve,x_label,y_label,x,y,error,shade\n";

    private static final int DIGITS = 10;
    private static final int SHADE_DECIMALS = 4;

    /** From 1e-300 to 1e300. */
    private static final double[] POWERS = IntStream.rangeClosed(-300, 300)
            .mapToDouble(power -> StrictMath.pow(10, power))
            .toArray();

    static FigureCsv of(Figure figure) {
        List<Curve> curves = Curve.of(figure);
        // Bytes, one to a char, so that the labels are encoded once for a curve and not for each row.
        StringBuilder text = new StringBuilder(encoded(HEADER));
        for (int i = 0; i < curves.size(); i++) {
            Curve curve = curves.get(i);
            String labels = labels(curve, i + 1);
            if (curve.shade().length > 0) {
                addShade(text, labels, curve);
                continue;
            }
            int across = digits(curve.x());
            int up = digits(curve.y());
            for (int point = 0; point < curve.x().length; point++) {
                text.append(labels);
                text.append(cell(curve.x(), point, across)).append(',');
                text.append(cell(curve.y(), point, up)).append(',');
                text.append(cell(curve.errors(), point, DIGITS)).append(",\n");
            }
        }
        return new FigureCsv(
                text.toString().getBytes(StandardCharsets.ISO_8859_1),
                curves.stream().anyMatch(Curve::thinned));
    }

    private static void addShade(StringBuilder text, String labels, Curve curve) {
        int across = digits(curve.x());
        int heights = digits(curve.y());
        String[] up = Arrays.stream(curve.y())
                .mapToObj(y -> number(y, heights) + ",,")
                .toArray(String[]::new);
        for (int column = 0; column < curve.x().length; column++) {
            String start = labels + number(curve.x()[column], across) + ",";
            for (int row = 0; row < up.length; row++) {
                double level = curve.shade()[column * up.length + row];
                text.append(start).append(up[row]);
                text.append(Double.isFinite(level) ? decimal(Math.round(1e4 * level), SHADE_DECIMALS) : "");
                text.append('\n');
            }
        }
    }

    /** The cells before the numbers, with a comma after them. */
    private static String labels(Curve curve, int number) {
        StringWriter writer = new StringWriter();
        Curve.Place place = curve.place();
        CsvWriter.builder()
                .bufferSize(0)
                .build(writer)
                .writeRecord(Stream.of(
                                place.panel(),
                                curve.series(),
                                curve.kind(),
                                Integer.toString(number),
                                place.horizontal(),
                                place.vertical(),
                                "")
                        .map(Table::cell)
                        .toList());
        return encoded(writer.toString().stripTrailing());
    }

    private static String encoded(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    private static String cell(double[] values, int index, int digits) {
        return index < values.length ? number(values[index], digits) : "";
    }

    /** Ten keep a page small, and hide the rounding of a change of units. A narrow range far from 0 needs more. */
    private static int digits(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double span = range.getMax() - range.getMin();
        return span > Digits.ROUND_OFF * Math.abs(range.getMax())
                ? Math.max(DIGITS, Digits.resolving(range.getMax(), span / 100))
                : DIGITS;
    }

    private static String number(double value, int digits) {
        double size = Math.abs(value);
        if (!(size > 1e-280 && size < 1e280)) {
            return Double.isFinite(value) ? Digits.exact(value) : "";
        }
        int decimals = digits - 1 - (int) Math.floor(StrictMath.log10(size));
        return decimal(Math.round(value * POWERS[decimals + POWERS.length / 2]), decimals);
    }

    private static String decimal(long digits, int decimals) {
        BigDecimal number = BigDecimal.valueOf(digits, decimals).stripTrailingZeros();
        return number.scale() < 0 && number.scale() > -DIGITS
                ? number.toPlainString()
                : number.toString().replace('E', 'e');
    }
}
