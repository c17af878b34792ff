package org.nelsonsim.protocol;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A function of time that is smooth on each piece between its knots, and may jump at a break. */
public record Schedule(Knots knots, Shape shape) {
    /** The value on one piece, both ends included. */
    @FunctionalInterface
    public interface Shape {
        double at(int piece, double time);
    }

    /** A function with no jump before the hold. */
    public static Schedule of(Knots knots, DoubleUnaryOperator function) {
        return new Schedule(knots, (piece, time) -> function.applyAsDouble(time));
    }

    public double on(int piece, double time) {
        return shape.at(piece, time);
    }

    /** The value at a time; at a jump, the one after it. */
    public double after(double time) {
        return shape.at(knots.pieceAfter(time), time);
    }

    /** The value at a time after 0; at a jump, the one before it. */
    public double before(double time) {
        return shape.at(knots.pieceBefore(time), time);
    }

    /** The function as a step that stops at {@code end} sees it: a jump there still lies ahead. */
    public DoubleUnaryOperator until(double end) {
        return time -> time >= end ? before(end) : after(time);
    }

    /** The same function during the protocol, and another one of the time since its end in the hold. */
    public Schedule holding(DoubleUnaryOperator held) {
        return new Schedule(
                knots,
                (piece, time) ->
                        piece == knots.hold() ? held.applyAsDouble(time - knots.duration()) : shape.at(piece, time));
    }

    /** The same shape on knots that are stretched by {@code stretch}, times {@code scale}. */
    Schedule rescaled(Knots stretched, double stretch, double scale) {
        return new Schedule(
                stretched,
                (piece, time) -> scale
                        * shape.at(
                                piece,
                                time >= stretched.end(piece)
                                        ? knots.end(piece)
                                        : Math.max(knots.start(piece), time / stretch)));
    }

    /** The largest value over a mesh of times that resolves it. */
    public double largest(double[] mesh) {
        return Extremum.largest(this, mesh);
    }

    public Schedule map(DoubleUnaryOperator function) {
        return new Schedule(knots, (piece, time) -> function.applyAsDouble(shape.at(piece, time)));
    }

    public Schedule combine(Schedule other, DoubleBinaryOperator function) {
        return new Schedule(
                knots, (piece, time) -> function.applyAsDouble(shape.at(piece, time), other.on(piece, time)));
    }
}
