package org.nelsonsim.internal.report.figure;

import java.util.List;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;

/** Axes whose values 0, 1, 2… stand for words. */
final class WordAxis {
    /** About the letters that fit across a panel. */
    private static final int LETTERS = 44;

    private static final int LONGEST = 21;

    private WordAxis() {}

    /** Replaces each axis of the plot for which the panel has words. */
    static void apply(Panel panel, XYPlot plot) {
        if (!panel.horizontalWords.isEmpty()) {
            ValueAxis axis = like(plot.getDomainAxis(), panel.horizontalWords);
            int longest = panel.horizontalWords.stream()
                    .mapToInt(String::length)
                    .max()
                    .orElseThrow();
            axis.setVerticalTickLabels(Math.min(longest, LONGEST) * panel.horizontalWords.size() > LETTERS);
            plot.setDomainAxis(axis);
        }
        if (!panel.verticalWords.isEmpty()) {
            plot.setRangeAxis(like(plot.getRangeAxis(), panel.verticalWords));
        }
    }

    private static ValueAxis like(ValueAxis numbers, List<String> words) {
        SymbolAxis axis = new SymbolAxis(
                numbers.getLabel(), words.stream().map(WordAxis::shortened).toArray(String[]::new));
        axis.setGridBandsVisible(false);
        axis.setRange(-0.5, words.size() - 0.5);
        axis.setLabelFont(numbers.getLabelFont());
        axis.setTickLabelFont(numbers.getTickLabelFont());
        axis.setAxisLineVisible(false);
        return axis;
    }

    private static String shortened(String word) {
        return word.length() <= LONGEST
                ? word
                : word.substring(0, LONGEST / 2) + "…" + word.substring(word.length() - LONGEST / 2);
    }
}
