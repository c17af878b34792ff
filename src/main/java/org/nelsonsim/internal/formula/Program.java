package org.nelsonsim.internal.formula;

import java.util.List;
import org.nelsonsim.internal.formula.Formula.Operator;

/**
 * Formulas as a list of instructions. No instruction writes to an array that it reads.
 *
 * @param numbers the constants, with room for the time and for what depends on it alone
 * @param temporaries how many arrays it needs for what is neither a state nor an output
 */
record Program(Instruction[] instructions, double[] numbers, int temporaries) {
    /** The place of the time among the numbers. */
    static final int TIME = 0;

    static Program of(List<Formula> formulas) {
        return new ProgramBuilder().build(formulas);
    }

    enum Place {
        /** One value for all paths. */
        NUMBER,
        STATE,
        TEMPORARY,
        OUTPUT
    }

    record Operand(Place place, int index) {
        boolean isNumber() {
            return place == Place.NUMBER;
        }
    }

    sealed interface Instruction {
        Operand target();

        Operand left();

        /** Its result, if its operands are numbers. */
        double value(double[] numbers);
    }

    /**
     * (scale · Π factors + otherScale · other) + offset, with one to three factors, one other or none, and each operation
     * rounded. The scales and the offset are places among the numbers.
     */
    record Sum(Operand target, int scale, Operand[] factors, int otherScale, Operand[] other, int offset)
            implements Instruction {
        @Override
        public Operand left() {
            return factors[0];
        }

        @Override
        public double value(double[] numbers) {
            throw new IllegalStateException("a sum of arrays is no number");
        }
    }

    record Copy(Operand target, Operand left) implements Instruction {
        @Override
        public double value(double[] numbers) {
            return numbers[left.index()];
        }
    }

    record Unary(Operand target, Elementary function, Operand left) implements Instruction {
        @Override
        public double value(double[] numbers) {
            return function.value(numbers[left.index()]);
        }
    }

    record Binary(Operand target, Operator operator, Operand left, Operand right) implements Instruction {
        @Override
        public double value(double[] numbers) {
            return Formula.Operation.apply(operator, numbers[left.index()], numbers[right.index()]);
        }
    }
}
