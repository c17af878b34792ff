package org.nelsonsim.internal.plan;

import java.util.List;

/** What a study found, and what the summary says of it. */
public interface StudyResult {
    /** Lines of the summary, each with its label. */
    default List<Fact> facts(Units units) {
        return List.of();
    }

    /** Sentences for the end of the summary. */
    default List<String> notes(Units units) {
        return List.of();
    }

    record Fact(String label, String text) {}
}
