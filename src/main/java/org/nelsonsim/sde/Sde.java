package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.CorrelationFactor;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.path.LambdaEquation;
import org.nelsonsim.internal.path.LambdaEquation.Term;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.InertialPair;

/**
 * The equation dxᵢ = aᵢ(t, x) dt + Σⱼ bᵢⱼ(t, x) dWⱼ, in Itô's sense unless it is made {@link #stratonovich}. Threads share its
 * functions, so keep them pure.
 */
public final class Sde {
    final int dimension;

    /** As it was given: before the correlation, the walls and the change to Itô's form. */
    final LambdaEquation given;

    /** Cholesky's factor of the correlation. */
    final Optional<double[][]> factor;

    final boolean isStratonovich;
    final List<Optional<StateVariable.Walls>> walls;

    /** Those of a Langevin equation. Any other has none. */
    final List<InertialPair> pairs;

    /** A drift or a noise amplitude in one dimension. */
    @FunctionalInterface
    public interface Coefficient {
        double at(double time, double position);
    }

    /** The same in several dimensions. It fills {@code result}, and leaves the position as it is. */
    @FunctionalInterface
    public interface VectorCoefficient {
        void at(double time, double[] position, double[] result);
    }

    /**
     * A noise matrix. It fills {@code result[component][motion]}, which holds zeros, and leaves the position as it is.
     *
     * @since 0.2.0
     */
    @FunctionalInterface
    public interface MatrixCoefficient {
        void at(double time, double[] position, double[][] result);
    }

    /**
     * What a wall does to a path. The drift and the noise are never asked for their values beyond one.
     *
     * @since 0.2.0
     */
    public enum Wall {
        REFLECT,
        /** The path ends on the wall, and keeps its last position. */
        ABSORB,
        /** The path is free, and every function and observer sees the component cut to its range. */
        CLIP
    }

    private Sde(
            LambdaEquation given,
            Optional<double[][]> factor,
            boolean isStratonovich,
            List<Optional<StateVariable.Walls>> walls,
            List<InertialPair> pairs) {
        dimension = given.components();
        this.given = given;
        this.factor = factor;
        this.isStratonovich = isStratonovich;
        this.walls = walls;
        this.pairs = pairs;
    }

    private Sde(LambdaEquation given, List<InertialPair> pairs) {
        this(given, Optional.empty(), false, Collections.nCopies(given.components(), Optional.empty()), pairs);
    }

    private Sde(int dimension, Term drift, Term noise) {
        this(
                new LambdaEquation(dimension, dimension, Equation.NoiseEntry.diagonal(dimension), drift, noise),
                List.of());
    }

    /** In one dimension, as in {@code Sde.of((t, x) -> -x, (t, x) -> 1)}. */
    public static Sde of(Coefficient drift, Coefficient noise) {
        return new Sde(1, term(drift), term(noise));
    }

    /**
     * In one dimension, from the functions of the position at each time. What depends on the time alone is then computed
     * once for a whole block of paths: {@code t -> { double k = stiffness(t); return x -> -k * x; }}.
     */
    public static Sde atEachTime(DoubleFunction<DoubleUnaryOperator> drift, DoubleFunction<DoubleUnaryOperator> noise) {
        return new Sde(1, term(drift), term(noise));
    }

    /** In several dimensions, each with a noise of its own. */
    public static Sde of(int dimension, VectorCoefficient drift, VectorCoefficient noise) {
        requireDimension(dimension);
        return new Sde(dimension, term(drift), term(noise));
    }

    /**
     * With any noise matrix, on so many Brownian motions, which the components may share.
     *
     * @since 0.2.0
     */
    public static Sde of(int dimension, int motions, VectorCoefficient drift, MatrixCoefficient noise) {
        requireDimension(dimension);
        if (motions < 1) {
            throw new InputException("a noise matrix needs one Brownian motion or more, not " + motions + ".");
        }
        List<Equation.NoiseEntry> entries = IntStream.range(0, dimension * motions)
                .mapToObj(entry -> new Equation.NoiseEntry(entry / motions, entry % motions))
                .toList();
        return new Sde(new LambdaEquation(dimension, motions, entries, term(drift), term(noise, motions)), List.of());
    }

    /**
     * The Langevin equation dq = v dt, dv = (force(t, q) − friction · v) dt + noise(t, q) dW, for which there is {@link
     * Method#BAOAB}. The components are all the positions q, and then their velocities. The force and the noise are per
     * unit of mass, and see the positions only.
     *
     * @since 0.2.0
     */
    public static Sde langevin(int positions, VectorCoefficient force, double friction, VectorCoefficient noise) {
        requireDimension(positions);
        if (!Double.isFinite(friction)) {
            throw new InputException("the friction must be a finite number, not " + friction + ".");
        }
        return new Sde(
                LambdaEquation.langevin(positions, term(force), friction, term(noise)),
                IntStream.range(0, positions)
                        .mapToObj(k -> new InertialPair(k, positions + k, 1, friction))
                        .toList());
    }

    /**
     * The same on Brownian motions with this correlation matrix, which must be positive semidefinite.
     *
     * @since 0.2.0
     */
    public Sde correlated(double[][] correlation) {
        int motions = given.motions();
        if (correlation.length != motions || Arrays.stream(correlation).anyMatch(row -> row.length != motions)) {
            throw new InputException(
                    "the correlation needs " + motions + " rows of " + motions + ", one for each Brownian motion.");
        }
        for (int i = 0; i < motions; i++) {
            for (int j = 0; j <= i; j++) {
                if (!(Math.abs(correlation[i][j] - (i == j ? 1 : correlation[j][i])) <= 1e-12)) {
                    throw new InputException("the correlation [" + i + "][" + j + "] is " + correlation[i][j]
                            + ". Give a symmetric matrix of numbers from -1 to 1, with 1 on its diagonal.");
                }
            }
        }
        List<String> names =
                IntStream.range(0, motions).mapToObj(j -> "motion " + j).toList();
        return new Sde(given, Optional.of(CorrelationFactor.of(correlation, names)), isStratonovich, walls, pairs);
    }

    /**
     * The same coefficients in Stratonovich's sense. The noise must not jump with the position, for it is converted
     * by differences, at two more evaluations for each Brownian motion.
     *
     * @since 0.2.0
     */
    public Sde stratonovich() {
        return new Sde(given, factor, true, walls, pairs);
    }

    /**
     * The same with one component between walls. An open side is infinite. Crossings within a step are allowed for, and
     * the weak order is then 1 at most.
     *
     * @since 0.2.0
     */
    public Sde between(int component, double min, double max, Wall wall) {
        if (component < 0 || component >= dimension) {
            throw new InputException("there is no component " + component + " for the walls. Take one from 0 to "
                    + (dimension - 1) + ".");
        }
        if (!(min < max) || (Double.isInfinite(min) && Double.isInfinite(max))) {
            throw new InputException("component " + component + " needs a min below its max, and one of them finite.");
        }
        if (walls.get(component).isPresent()) {
            throw new InputException("component " + component + " has walls already. Give both sides in one call.");
        }
        List<Optional<StateVariable.Walls>> changed = new ArrayList<>(walls);
        changed.set(component, Optional.of(new StateVariable.Walls(min, max, StateVariable.Wall.valueOf(wall.name()))));
        return new Sde(given, factor, isStratonovich, List.copyOf(changed), pairs);
    }

    private static void requireDimension(int dimension) {
        if (dimension < 1) {
            throw new InputException("an equation needs one dimension or more, not " + dimension + ".");
        }
    }

    private static Term term(MatrixCoefficient coefficient, int motions) {
        return (time, positions, paths, values) -> {
            State state = new State(positions, paths);
            double[] position = new double[positions.length];
            double[][] result = new double[positions.length][motions];
            for (int i = 0; i < paths; i++) {
                coefficient.at(time, state.position(i, position), result);
                for (int k = 0; k < result.length; k++) {
                    for (int j = 0; j < motions; j++) {
                        values[k * motions + j][i] = result[k][j];
                        result[k][j] = 0;
                    }
                }
            }
        };
    }

    private static Term term(Coefficient coefficient) {
        return (time, positions, paths, values) -> {
            double[] from = positions[0];
            double[] into = values[0];
            for (int i = 0; i < paths; i++) {
                into[i] = coefficient.at(time, from[i]);
            }
        };
    }

    private static Term term(DoubleFunction<DoubleUnaryOperator> coefficient) {
        return (time, positions, paths, values) -> {
            DoubleUnaryOperator now = coefficient.apply(time);
            double[] from = positions[0];
            double[] into = values[0];
            for (int i = 0; i < paths; i++) {
                into[i] = now.applyAsDouble(from[i]);
            }
        };
    }

    private static Term term(VectorCoefficient coefficient) {
        return (time, positions, paths, values) -> {
            double[] position = new double[positions.length];
            double[] result = new double[positions.length];
            for (int i = 0; i < paths; i++) {
                for (int k = 0; k < position.length; k++) {
                    position[k] = positions[k][i];
                    result[k] = 0;
                }
                coefficient.at(time, position, result);
                for (int k = 0; k < position.length; k++) {
                    values[k][i] = result[k];
                }
            }
        };
    }
}
