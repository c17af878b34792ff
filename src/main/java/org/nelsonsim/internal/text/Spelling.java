package org.nelsonsim.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests the word that was meant. */
public final class Spelling {
    private Spelling() {}

    /** A sentence that names the nearest choice, or all of them if none is near. */
    public static String advice(String word, Collection<String> choices) {
        return nearest(word, choices)
                .map(choice -> "Did you mean \"" + choice + "\"?")
                .orElseGet(() -> "Choose from " + String.join(", ", choices) + ".");
    }

    static Optional<String> nearest(String word, Collection<String> choices) {
        String lower = word.toLowerCase(Locale.ROOT);
        return word.length() > 64
                ? Optional.empty()
                : choices.stream()
                        .min(Comparator.comparingInt(choice -> distance(lower, choice.toLowerCase(Locale.ROOT))))
                        .filter(choice -> distance(lower, choice.toLowerCase(Locale.ROOT))
                                <= Math.max(1, (word.length() + 1) / 3))
                        .or(() -> choices.stream()
                                .filter(choice -> lower.length() > 2 && choice.contains(lower))
                                .findFirst());
    }

    /** A user's text for a message: in quotes, on one line, and not too long. */
    public static String quoted(String text) {
        String flat = text.replaceAll("\\p{Cntrl}", " ");
        return "\"" + (flat.length() > 60 ? flat.substring(0, 57) + "..." : flat) + "\"";
    }

    /** Edits, with a swap of neighbours counted as one. */
    private static int distance(String one, String other) {
        return new DamerauLevenshteinDistance().apply(one, other);
    }
}
