package org.nelsonsim.internal.study;

import org.nelsonsim.internal.numerics.Digits;

/** The number by which arrival is judged, and its limit. A miss is the distance from perfect arrival. */
public sealed interface ArrivalMeasure {
    /** The last word of a check's name. */
    String name();

    double limit();

    /** The number that has this miss, and the other way round. */
    double valueOf(double miss);

    /** Which moment of a bead's position misses its target by more. */
    enum Moment {
        VARIANCE,
        MEAN
    }

    /** A fidelity covers both moments, and names neither. */
    String describe(double miss, Moment moment);

    String requirement();

    /** The name of the miss on an axis. */
    String label();

    /** The name of the number in {@code export} of {@code result.json}. */
    String field();

    default double allowedMiss() {
        return valueOf(limit());
    }

    record Fidelity(double limit) implements ArrivalMeasure {
        @Override
        public String name() {
            return "fidelity";
        }

        @Override
        public double valueOf(double miss) {
            return 1 - miss;
        }

        @Override
        public String describe(double miss, Moment moment) {
            return "a fidelity of " + Digits.nearOne(1 - miss);
        }

        @Override
        public String requirement() {
            return Digits.nearOne(limit) + " is required";
        }

        @Override
        public String label() {
            return "1 − fidelity";
        }

        @Override
        public String field() {
            return "fidelity";
        }
    }

    record VarianceError(double limit) implements ArrivalMeasure {
        @Override
        public String name() {
            return "variance";
        }

        @Override
        public double valueOf(double miss) {
            return miss;
        }

        @Override
        public String describe(double miss, Moment moment) {
            return switch (moment) {
                case VARIANCE -> "a variance that is " + Digits.percent(miss) + " off";
                case MEAN -> "a mean that is " + Digits.percent(miss) + " of a width off";
            };
        }

        @Override
        public String requirement() {
            return Digits.percent(limit) + " is allowed";
        }

        @Override
        public String label() {
            return "relative error of variance or mean";
        }

        @Override
        public String field() {
            return "variance_error";
        }
    }
}
