package org.nelsonsim.internal.state;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Either saves values or loads them. Each method takes the present value and returns the one to go on with, so one
 * piece of code serves both ways, and they cannot drift apart.
 */
public interface Archive {
    boolean loading();

    long whole(long value);

    /** Loads into the given array if it has the right length. */
    double[] numbers(double[] values);

    String text(String value);

    default int count(int value) {
        return Math.toIntExact(whole(value));
    }

    default boolean flag(boolean value) {
        return whole(value ? 1 : 0) != 0;
    }

    default double number(double value) {
        return Double.longBitsToDouble(whole(Double.doubleToRawLongBits(value)));
    }

    /** For an array whose length is known. */
    default void fill(double[] values) {
        if (numbers(values) != values) {
            throw new IllegalStateException("a stored array has another length");
        }
    }

    /** Loads by adding to an empty list; {@code blank} stands in for each item's present value. */
    default <T> void list(List<T> items, T blank, UnaryOperator<T> item) {
        int size = count(items.size());
        List<T> exchanged = IntStream.range(0, size)
                .mapToObj(i -> item.apply(loading() ? blank : items.get(i)))
                .toList();
        if (loading()) {
            items.addAll(exchanged);
        }
    }
}
