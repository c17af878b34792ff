package org.nelsonsim.internal.wave;

import java.util.function.DoubleUnaryOperator;

/** A quantum state that can be taken through a protocol. */
public interface Evolving {
    /** Multiplies by exp(−i · impulse · x²/2ħ). The impulse is a stiffness times a time. */
    void kick(double impulse);

    /** Of {@code count} equal steps through a smooth stiffness, takes those after the first {@code taken} up to number {@code until}. */
    void advance(DoubleUnaryOperator stiffness, double from, double to, long count, long taken, long until);
}
