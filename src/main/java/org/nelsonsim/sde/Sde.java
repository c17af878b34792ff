package org.nelsonsim.sde;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;

/** An Itô equation with diagonal noise: dxᵢ = aᵢ(t, x) dt + bᵢ(t, x) dWᵢ. Threads share its functions, so keep them pure. */
public final class Sde {
    final int dimension;
    final Term drift;
    final Term noise;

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

    /** A coefficient for a whole block: {@code positions[component][path]}. */
    @FunctionalInterface
    interface Term {
        void fill(double time, double[][] positions, int paths, double[][] values);
    }

    private Sde(int dimension, Term drift, Term noise) {
        this.dimension = dimension;
        this.drift = drift;
        this.noise = noise;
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
        if (dimension < 1) {
            throw new InputException("an equation needs one dimension or more, not " + dimension + ".");
        }
        return new Sde(dimension, term(drift), term(noise));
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
