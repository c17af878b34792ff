package org.nelsonsim.internal.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A potential V(x, t) that can be evaluated at many positions at once. */
@FunctionalInterface
public interface BlockPotential extends DoubleBinaryOperator {
    static BlockPotential of(DoubleBinaryOperator potential) {
        return potential instanceof BlockPotential own ? own : potential::applyAsDouble;
    }

    /** Fills {@code values}, which is another array than {@code positions}. */
    default void fill(double[] positions, double time, double[] values) {
        for (int j = 0; j < positions.length; j++) {
            values[j] = applyAsDouble(positions[j], time);
        }
    }

    /** V(x, clock(t)). */
    default BlockPotential following(DoubleUnaryOperator clock) {
        BlockPotential own = this;
        return new BlockPotential() {
            @Override
            public double applyAsDouble(double position, double time) {
                return own.applyAsDouble(position, clock.applyAsDouble(time));
            }

            @Override
            public void fill(double[] positions, double time, double[] values) {
                own.fill(positions, clock.applyAsDouble(time), values);
            }
        };
    }
}
