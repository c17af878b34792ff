package org.nelsonsim.internal.formula;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.formula.Program.Instruction;
import org.nelsonsim.internal.formula.Program.Operand;
import org.nelsonsim.internal.kernel.PathKernel;

/**
 * Formulas in the time (variable 0) and the states (variables 1, 2, ...), evaluated on whole blocks of paths. What they
 * have in common is computed once, and what depends on the time alone once for the block. Threads may share it.
 */
public final class BlockFormulas {
    /** One for each thread, whatever the formulas: an evaluation calls no other. */
    private static final ThreadLocal<Workspace> WORKSPACE = ThreadLocal.withInitial(Workspace::new);

    private final Program program;

    private BlockFormulas(Program program) {
        this.program = program;
    }

    public static BlockFormulas of(List<Formula> formulas) {
        return new BlockFormulas(Program.of(formulas));
    }

    /**
     * Fills {@code out[formula][path]} from {@code states[state][path]}, for the first paths. No array of {@code out} may be
     * one of {@code states}.
     */
    public void evaluate(double time, double[][] states, int paths, double[][] out) {
        Workspace space = WORKSPACE.get();
        space.reserve(program, paths);
        double[] numbers = space.numbers;
        System.arraycopy(program.numbers(), 0, numbers, 0, program.numbers().length);
        numbers[Program.TIME] = time;
        for (Instruction instruction : program.instructions()) {
            Operand target = instruction.target();
            if (target.isNumber()) {
                numbers[target.index()] = instruction.value(numbers);
            } else {
                run(instruction, space, states, paths, out);
            }
        }
    }

    private static void run(Instruction instruction, Workspace space, double[][] states, int paths, double[][] out) {
        double[] target = space.array(instruction.target(), states, out);
        Operand left = instruction.left();
        if (instruction instanceof Program.Sum sum) {
            add(sum, space, states, paths, out);
        } else if (instruction instanceof Program.Binary binary) {
            Operand right = binary.right();
            if (left.isNumber()) {
                double[] b = space.array(right, states, out);
                BlockArithmetic.apply(
                        binary.operator(), space.numbers[left.index()], b, target, paths, space.functions);
            } else if (right.isNumber()) {
                double[] a = space.array(left, states, out);
                BlockArithmetic.apply(
                        binary.operator(), a, space.numbers[right.index()], target, paths, space.functions);
            } else {
                double[] a = space.array(left, states, out);
                double[] b = space.array(right, states, out);
                BlockArithmetic.apply(binary.operator(), a, b, target, paths, space.functions);
            }
        } else if (instruction instanceof Program.Unary unary) {
            space.functions.apply(unary.function(), space.array(left, states, out), target, paths);
        } else if (left.isNumber()) {
            Arrays.fill(target, 0, paths, space.numbers[left.index()]);
        } else {
            System.arraycopy(space.array(left, states, out), 0, target, 0, paths);
        }
    }

    private static void add(Program.Sum sum, Workspace space, double[][] states, int paths, double[][] out) {
        double[] target = space.array(sum.target(), states, out);
        Operand[] factors = sum.factors();
        double[] a = space.array(factors[0], states, out);
        double[] b = space.array(factors[factors.length / 2], states, out);
        double[] c = space.array(factors[factors.length - 1], states, out);
        double scale = space.numbers[sum.scale()];
        double offset = space.numbers[sum.offset()];
        if (sum.other().length == 0) {
            switch (factors.length) {
                case 1 -> BlockArithmetic.sum(scale, a, offset, target, paths);
                case 2 -> BlockArithmetic.sum(scale, a, b, offset, target, paths);
                default -> BlockArithmetic.sum(scale, a, b, c, offset, target, paths);
            }
            return;
        }
        double[] other = space.array(sum.other()[0], states, out);
        double otherScale = space.numbers[sum.otherScale()];
        switch (factors.length) {
            case 1 -> BlockArithmetic.sum(scale, a, otherScale, other, offset, target, paths);
            case 2 -> BlockArithmetic.sum(scale, a, b, otherScale, other, offset, target, paths);
            default -> BlockArithmetic.sum(scale, a, b, c, otherScale, other, offset, target, paths);
        }
    }

    private static final class Workspace {
        private int length = PathKernel.BLOCK;
        private double[] numbers = new double[0];
        private double[][] temporaries = new double[0][];
        private BlockFunctions functions = new BlockFunctions(length);

        void reserve(Program program, int paths) {
            if (numbers.length < program.numbers().length) {
                numbers = new double[program.numbers().length];
            }
            if (paths > length) {
                length = paths;
                functions = new BlockFunctions(length);
                temporaries = new double[0][];
            }
            if (temporaries.length < program.temporaries()) {
                temporaries = new double[program.temporaries()][length];
            }
        }

        double[] array(Operand operand, double[][] states, double[][] out) {
            Program.Place place = operand.place();
            return (place == Program.Place.STATE ? states : place == Program.Place.OUTPUT ? out : temporaries)
                    [operand.index()];
        }
    }
}
