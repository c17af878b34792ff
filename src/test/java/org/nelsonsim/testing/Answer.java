package org.nelsonsim.testing;

import java.util.stream.Stream;

/** What an assertion said. */
enum Answer {
    PASS("(no message)"),
    WRONG("Wrong "),
    TOO_FEW("Too few samples to tell"),
    TOO_COARSE("Too coarse to tell"),
    CORRELATED("The samples are correlated");

    private final String start;

    Answer(String start) {
        this.start = start;
    }

    static Answer of(Runnable assertion) {
        try {
            assertion.run();
            return PASS;
        } catch (AssertionError error) {
            return Stream.of(values())
                    .filter(answer -> error.getMessage().startsWith(answer.start))
                    .findAny()
                    .orElseThrow(() -> error);
        }
    }
}
