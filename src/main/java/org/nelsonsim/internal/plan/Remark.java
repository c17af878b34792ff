package org.nelsonsim.internal.plan;

import java.util.List;

/** A sentence for the end of the summary. */
public record Remark(String text) implements StudyResult {
    @Override
    public List<String> notes(Units units) {
        return List.of(text);
    }
}
