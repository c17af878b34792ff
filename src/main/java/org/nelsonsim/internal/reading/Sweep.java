package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.nelsonsim.InputException;

/** Every combination of the values of some keys, with the last key changing fastest. No keys make one case. */
public record Sweep(List<Variation> variations) {
    public Sweep {
        if (variations.stream().map(Variation::key).distinct().count() < variations.size()) {
            throw new InputException("--vary names one key twice. Give all its values at once.");
        }
        if (size(variations) > Variation.MOST_CASES) {
            throw Variation.tooMany();
        }
    }

    /** From the texts of {@code --vary}. It stops at the first one that takes the sweep past its limit. */
    public static Sweep parse(List<String> texts) {
        Sweep sweep = new Sweep(List.of());
        for (String text : texts) {
            sweep = new Sweep(Stream.concat(sweep.variations().stream(), Stream.of(Variation.parse(text)))
                    .toList());
        }
        return sweep;
    }

    private static double size(List<Variation> variations) {
        return variations.stream()
                .mapToDouble(variation -> variation.values().size())
                .reduce(1, (one, other) -> one * other);
    }

    public int size() {
        return (int) size(variations);
    }

    /** A case's values, each as {@code table.key=value}. */
    public List<String> overrides(int index) {
        return values(index, (variation, value) -> variation.key() + "=" + value);
    }

    /** A case's values as numbers; a value that is no number stays text. */
    public List<Object> labels(int index) {
        return values(index, Variation::plain);
    }

    private <T> List<T> values(int index, BiFunction<Variation, String, T> form) {
        List<T> values = new ArrayList<>();
        int stride = size();
        for (Variation variation : variations) {
            stride /= variation.values().size();
            values.add(form.apply(
                    variation,
                    variation.values().get(index / stride % variation.values().size())));
        }
        return values;
    }
}
