package org.nelsonsim.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.formula.Node.Binary;
import org.nelsonsim.internal.formula.Node.Leaf;
import org.nelsonsim.internal.formula.Node.Unary;
import org.nelsonsim.internal.formula.Program.Instruction;
import org.nelsonsim.internal.formula.Program.Operand;
import org.nelsonsim.internal.formula.Program.Place;

/** Turns formulas into one program, in which equal parts occur once and arrays are used again. */
final class ProgramBuilder {
    /** Whole and half powers up to this one are multiplied out. */
    private static final int LARGEST_PRODUCT = 8;

    /** Each comes after its operands, which it names by their places here. */
    private final List<Node> nodes = new ArrayList<>();

    private final Map<Node, Integer> places = new HashMap<>();
    private final Map<Integer, Integer> lastReader = new HashMap<>();
    private final List<Operand> operands = new ArrayList<>();
    private final List<Double> numbers = new ArrayList<>(List.of(0.0));
    private final Deque<Operand> free = new ArrayDeque<>();
    private final List<Instruction> instructions = new ArrayList<>();
    private int temporaries;

    Program build(List<Formula> formulas) {
        int[] roots = formulas.stream().mapToInt(new BottomUp<>(this::add)::of).toArray();
        Map<Integer, Operand> outputs = new HashMap<>();
        for (int k = 0; k < roots.length; k++) {
            outputs.putIfAbsent(roots[k], new Operand(Place.OUTPUT, k));
        }
        List<Node> fused = Fusion.of(nodes, roots);
        for (int node = fused.size() - 1; node >= 0; node--) {
            if (outputs.containsKey(node) || lastReader.containsKey(node)) {
                for (int operand : fused.get(node).operands()) {
                    lastReader.putIfAbsent(operand, node);
                }
            }
        }
        for (int node = 0; node < fused.size(); node++) {
            if (outputs.containsKey(node) || lastReader.containsKey(node)) {
                operands.add(emit(fused.get(node), node, outputs));
                for (int operand : fused.get(node).operands()) {
                    release(operand, node);
                }
            } else {
                operands.add(number(0));
            }
        }
        for (int k = 0; k < roots.length; k++) {
            Operand output = new Operand(Place.OUTPUT, k);
            if (!operands.get(roots[k]).equals(output)) {
                instructions.add(new Program.Copy(output, operands.get(roots[k])));
            }
        }
        return new Program(
                instructions.toArray(Instruction[]::new),
                numbers.stream().mapToDouble(Double::doubleValue).toArray(),
                temporaries);
    }

    private int add(Formula formula, Function<Formula, Integer> added) {
        if (formula instanceof Formula.Call call) {
            return place(new Unary(call.function(), added.apply(call.argument())));
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return place(new Leaf(formula));
        }
        if (operation.operator() == Operator.POWER
                && operation.right() instanceof Formula.Constant exponent
                && multipliesOut(exponent.number())) {
            return power(added.apply(operation.left()), exponent.number());
        }
        return binary(operation.operator(), added.apply(operation.left()), added.apply(operation.right()));
    }

    private static boolean multipliesOut(double exponent) {
        return exponent != 0 && Math.abs(exponent) <= LARGEST_PRODUCT && 2 * exponent == Math.rint(2 * exponent);
    }

    private int power(int base, double exponent) {
        if (exponent < 0) {
            return binary(Operator.OVER, place(new Leaf(Algebra.ONE)), power(base, -exponent));
        }
        if (exponent == 0.5) {
            return place(new Unary(Elementary.SQRT, base));
        }
        if (exponent == 1) {
            return base;
        }
        double part = exponent % 1 != 0 ? 0.5 : exponent % 2 != 0 ? 1 : exponent / 2;
        return binary(Operator.TIMES, power(base, exponent - part), power(base, part));
    }

    private int binary(Operator operator, int left, int right) {
        boolean commutes = operator == Operator.PLUS || operator == Operator.TIMES;
        return place(commutes && left > right ? new Binary(operator, right, left) : new Binary(operator, left, right));
    }

    private int place(Node node) {
        Integer known = places.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        return nodes.size() - 1;
    }

    /** Adds the instruction that computes a node, and returns where its value is. */
    private Operand emit(Node part, int node, Map<Integer, Operand> outputs) {
        if (part instanceof Node.Sum sum) {
            Node.Term first = sum.first();
            Node.Term second = sum.second();
            Operand target = array(node, outputs);
            instructions.add(new Program.Sum(
                    target,
                    signed(first.negated(), first.scale(), 1),
                    located(first),
                    signed(second.negated(), second.scale(), 1),
                    located(second),
                    signed(sum.subtracts(), sum.offset(), -0.0)));
            return target;
        }
        if (part instanceof Unary unary) {
            Operand argument = operands.get(unary.argument());
            Operand target = argument.isNumber() ? number(0) : array(node, outputs);
            instructions.add(new Program.Unary(target, unary.function(), argument));
            return target;
        }
        if (part instanceof Binary binary) {
            Operand left = operands.get(binary.left());
            Operand right = operands.get(binary.right());
            Operand target = left.isNumber() && right.isNumber() ? number(0) : array(node, outputs);
            instructions.add(new Program.Binary(target, binary.operator(), left, right));
            return target;
        }
        Formula leaf = ((Leaf) part).formula();
        if (leaf instanceof Formula.Variable variable) {
            return variable.index() == 0
                    ? new Operand(Place.NUMBER, Program.TIME)
                    : new Operand(Place.STATE, variable.index() - 1);
        }
        return number(((Formula.Constant) leaf).number());
    }

    private Operand[] located(Node.Term term) {
        return term.factors().stream().map(operands::get).toArray(Operand[]::new);
    }

    /** The place among the numbers of a node, or of its negative. {@code neutral} stands in for a node that is absent. */
    private int signed(boolean negated, int node, double neutral) {
        if (node == Node.NONE) {
            return number(negated ? -neutral : neutral).index();
        }
        if (!negated) {
            return operands.get(node).index();
        }
        Operand negative = number(0);
        instructions.add(new Program.Binary(negative, Operator.TIMES, number(-1), operands.get(node)));
        return negative.index();
    }

    private Operand number(double value) {
        numbers.add(value);
        return new Operand(Place.NUMBER, numbers.size() - 1);
    }

    private Operand array(int node, Map<Integer, Operand> outputs) {
        Operand output = outputs.get(node);
        return output != null ? output : free.isEmpty() ? new Operand(Place.TEMPORARY, temporaries++) : free.pop();
    }

    private void release(int operand, int reader) {
        if (operands.get(operand).place() == Place.TEMPORARY && lastReader.remove(operand, reader)) {
            free.push(operands.get(operand));
        }
    }
}
