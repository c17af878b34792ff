package org.nelsonsim.internal.formula;

import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.formula.Formula.Operator;

/** A part of some formulas. It names its operands by their places in a list, where they come before it. */
sealed interface Node {
    int NONE = -1;

    int[] operands();

    record Leaf(Formula formula) implements Node {
        @Override
        public int[] operands() {
            return new int[0];
        }
    }

    record Unary(Elementary function, int argument) implements Node {
        @Override
        public int[] operands() {
            return new int[] {argument};
        }
    }

    record Binary(Operator operator, int left, int right) implements Node {
        @Override
        public int[] operands() {
            return new int[] {left, right};
        }
    }

    /** ± scale · (the product of up to three arrays, from the left). The scale is one number for all paths, or NONE. */
    record Term(boolean negated, int scale, List<Integer> factors) {
        static final Term ABSENT = new Term(false, NONE, List.of());

        static Term of(int node) {
            return new Term(false, NONE, List.of(node));
        }

        boolean isBare() {
            return !negated && scale == NONE;
        }

        Term negatedIf(boolean negates) {
            return new Term(negated != negates, scale, factors);
        }
    }

    /** (first + second) ± offset, in one pass. The second has one factor at most, and the offset may be NONE. */
    record Sum(Term first, Term second, boolean subtracts, int offset) implements Node {
        static Sum of(Term term) {
            return new Sum(term, Term.ABSENT, false, NONE);
        }

        @Override
        public int[] operands() {
            return Stream.of(first.factors, second.factors, List.of(first.scale, second.scale, offset))
                    .flatMap(List::stream)
                    .mapToInt(Integer::intValue)
                    .filter(node -> node != NONE)
                    .toArray();
        }
    }
}
