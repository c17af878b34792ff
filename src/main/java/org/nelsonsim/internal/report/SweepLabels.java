package org.nelsonsim.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.reading.Variation;

/** The values of a sweep's keys for a page: in the units in which they were typed, and with the digits that tell them apart. */
final class SweepLabels {
    private static final Pattern QUANTITY =
            Pattern.compile("[\"']?([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*([\\p{L}/][^\"']*)?[\"']?");

    /** For each key, the text of each number among its labels. */
    private final List<Map<Object, String>> texts;

    SweepLabels(List<Variation> variations, boolean si) {
        texts = variations.stream().map(variation -> texts(variation, si)).toList();
    }

    /** Labels that are no numbers stay as they are. */
    CaseRow shown(CaseRow row) {
        return row.labelled(IntStream.range(0, texts.size())
                .mapToObj(key -> shown(row, key))
                .toList());
    }

    Object shown(CaseRow row, int key) {
        Object label = row.labels().get(key);
        String text = texts.get(key).get(label);
        return text == null ? label : new HtmlTable.Numeral(text);
    }

    private static Map<Object, String> texts(Variation variation, boolean si) {
        Map<Object, String> typed = new HashMap<>();
        for (String value : variation.values()) {
            Object label = variation.plain(value);
            if (label instanceof Number
                    && !(label instanceof Long && variation.unit().isEmpty())) {
                typed.put(label, value);
            }
        }
        String implied = si ? variation.unit() : "";
        for (int digits = 6; ; digits += 3) {
            Map<Object, String> texts = new HashMap<>();
            for (Map.Entry<Object, String> value : typed.entrySet()) {
                texts.put(value.getKey(), text(value.getValue(), digits, implied));
            }
            if (digits >= 15 || texts.values().stream().distinct().count() == texts.size()) {
                return texts;
            }
        }
    }

    private static String text(String typed, int digits, String implied) {
        Matcher quantity = QUANTITY.matcher(typed);
        if (!quantity.matches()) {
            return typed;
        }
        String unit = quantity.group(2) == null ? implied : quantity.group(2).replaceAll("\\bu(?=\\p{L})", "µ");
        return (Digits.brief(Double.parseDouble(quantity.group(1)), digits) + " " + unit).strip();
    }
}
