package org.nelsonsim.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.formula.Node.Sum;
import org.nelsonsim.internal.formula.Node.Term;

/**
 * Joins the sums and products of arrays, so that they take fewer passes over a block. Each operation keeps its order and its
 * rounding: with a fused multiply-add, √(a² − x²) might not be defined at x = a.
 */
final class Fusion {
    private final List<Node> nodes = new ArrayList<>();
    private final BitSet arrays = new BitSet();
    private final int[] readers;

    private Fusion(int size) {
        readers = new int[size];
    }

    /** The nodes in their places. One that has become part of another is no longer read. */
    static List<Node> of(List<Node> plain, int[] roots) {
        Fusion fusion = new Fusion(plain.size());
        for (int root : roots) {
            fusion.readers[root]++;
        }
        for (Node node : plain) {
            for (int operand : node.operands()) {
                fusion.readers[operand]++;
            }
        }
        plain.forEach(fusion::add);
        return fusion.nodes;
    }

    private void add(Node node) {
        boolean isArray = node instanceof Node.Leaf leaf
                && leaf.formula() instanceof Formula.Variable variable
                && variable.index() > 0;
        for (int operand : node.operands()) {
            isArray |= arrays.get(operand);
        }
        arrays.set(nodes.size(), isArray);
        nodes.add(isArray && node instanceof Node.Binary binary ? fused(binary) : node);
    }

    private Node fused(Node.Binary binary) {
        return switch (binary.operator()) {
            case TIMES -> Sum.of(product(binary.left(), binary.right()));
            case PLUS, MINUS -> sum(binary.left(), binary.operator() == Operator.MINUS, binary.right());
            default -> binary;
        };
    }

    private Term product(int left, int right) {
        if (!arrays.get(left) || !arrays.get(right)) {
            int array = arrays.get(left) ? left : right;
            return new Term(false, array == left ? right : left, factors(array));
        }
        List<Integer> first = factors(left);
        List<Integer> second = factors(right);
        if (first.size() == 2) {
            return new Term(false, Node.NONE, List.of(first.get(0), first.get(1), right));
        }
        return new Term(
                false,
                Node.NONE,
                second.size() == 2 ? List.of(second.get(0), second.get(1), left) : List.of(left, right));
    }

    private List<Integer> factors(int node) {
        Term term = term(node);
        return term.isBare() ? term.factors() : List.of(node);
    }

    private Sum sum(int left, boolean subtracts, int right) {
        if (!arrays.get(left)) {
            Sum inner = terms(right);
            return new Sum(inner.first().negatedIf(subtracts), inner.second().negatedIf(subtracts), false, left);
        }
        if (!arrays.get(right)) {
            Sum inner = terms(left);
            return new Sum(inner.first(), inner.second(), subtracts, right);
        }
        Term first = term(left);
        Term second = term(right).negatedIf(subtracts);
        return second.factors().size() == 1
                ? new Sum(first, second, false, Node.NONE)
                : new Sum(second, first.factors().size() == 1 ? first : Term.of(left), false, Node.NONE);
    }

    /** A node as terms with no offset. A minus sign is parsed as 0 − x, whose 0 can only change the sign of a zero. */
    private Sum terms(int node) {
        return readers[node] == 1 && nodes.get(node) instanceof Sum sum && isNothing(sum.offset())
                ? sum
                : Sum.of(Term.of(node));
    }

    private boolean isNothing(int offset) {
        return offset == Node.NONE
                || (nodes.get(offset) instanceof Node.Leaf leaf
                        && leaf.formula().isZero());
    }

    private Term term(int node) {
        Sum sum = terms(node);
        return sum.second().factors().isEmpty() ? sum.first() : Term.of(node);
    }
}
