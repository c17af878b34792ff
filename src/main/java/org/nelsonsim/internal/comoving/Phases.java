package org.nelsonsim.internal.comoving;

import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.wave.Field;

/** Turns an array of angles into the factors exp(i · angle). It belongs to one thread. */
final class Phases {
    private static final BlockFormulas COSINE_AND_SINE = BlockFormulas.of(Stream.of("cos(x)", "sin(x)")
            .map(text -> new FormulaParser(text, List.of("t", "x"), "wave").parse())
            .toList());

    private final double[][] angles;
    private final double[][] parts;

    Phases(int points) {
        angles = new double[1][points];
        parts = new double[2][points];
    }

    /** For the caller to fill. */
    double[] angles() {
        return angles[0];
    }

    /** In a field that the next call overwrites. */
    Field factors() {
        COSINE_AND_SINE.evaluate(0, angles, angles[0].length, parts);
        return new Field(parts[0], parts[1]);
    }
}
