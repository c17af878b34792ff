package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.equation.EquationProblem;

/**
 * The equations of the mean m and the covariance C of dx = (A x + a) dt + Σ (B_j x + c_j) dW_j, at one time:
 *
 * <pre>
 * m′ = A m + a
 * C′ = A C + C Aᵀ + Σ ρ_jk [B_j C B_kᵀ + (B_j m + c_j)(B_k m + c_k)ᵀ]
 * </pre>
 *
 * A vector of moments holds m, and then C by rows.
 */
final class MomentRates {
    private static final int STRIP = 8;

    private final int states;
    private final AffineMap drift;
    private final AffineMap linearDrift;
    private final List<Motion> motions = new ArrayList<>();

    /** @param mixed Σ_j ρ_jk (B_j x + c_j), for this motion k */
    private record Motion(AffineMap own, AffineMap mixed, AffineMap linearOwn, AffineMap linearMixed) {}

    /** @param noise by motion */
    MomentRates(EquationProblem problem, AffineMap typedDrift, List<AffineMap> noise) {
        states = problem.states().size();
        AffineMap.Builder ito = new AffineMap.Builder();
        ito.add(typedDrift, 1);
        for (int k = 0; k < noise.size(); k++) {
            AffineMap.Builder sum = new AffineMap.Builder();
            for (int j = 0; j < noise.size(); j++) {
                sum.add(noise.get(j), problem.correlation()[j][k]);
            }
            AffineMap mixed = sum.build();
            Motion motion = new Motion(noise.get(k), mixed, noise.get(k).linearPart(), mixed.linearPart());
            motions.add(motion);
            if (problem.calculus() == EquationProblem.Calculus.STRATONOVICH) {
                addCorrection(ito, motion.linearOwn(), mixed);
            }
        }
        drift = ito.build();
        linearDrift = drift.linearPart();
    }

    /** Stratonovich's correction is ½ Σ ρ_jk B_k (B_j x + c_j). */
    private static void addCorrection(AffineMap.Builder drift, AffineMap slope, AffineMap mixed) {
        for (int e = 0; e < slope.size(); e++) {
            for (int f = 0; f < mixed.size(); f++) {
                if (mixed.rows()[f] == slope.columns()[e]) {
                    drift.add(slope.rows()[e], mixed.columns()[f], slope.values()[e] * mixed.values()[f] / 2);
                }
            }
        }
    }

    /** A, in Itô form. */
    AffineMap linearDrift() {
        return linearDrift;
    }

    /** A bound on the fastest rate of the moments. */
    double fastestRate() {
        double[] rates = new double[states];
        for (Motion motion : motions) {
            double mixed = motion.linearMixed().norm();
            for (int e = 0; e < motion.linearOwn().size(); e++) {
                rates[motion.linearOwn().rows()[e]] +=
                        Math.abs(motion.linearOwn().values()[e]) * mixed;
            }
        }
        return 2 * linearDrift.norm() + Arrays.stream(rates).max().orElse(0);
    }

    /** About how many multiplications the rate of the covariance takes. */
    double covarianceWork() {
        double work = (double) states * (linearDrift.size() + 6 * states);
        for (Motion motion : motions) {
            work += states + 2.0 * motion.own().size() * motion.mixed().size();
        }
        return work;
    }

    double[] meanRate(double[] moments) {
        return drift.apply(moments, states);
    }

    /** Adds the terms of C′ that are linear in C. */
    void addCovarianceRate(double[] moments, double[] rates) {
        double[] product = new double[states * states];
        for (int e = 0; e < linearDrift.size(); e++) {
            int to = linearDrift.rows()[e] * states;
            int from = (linearDrift.columns()[e] + 1) * states;
            double value = linearDrift.values()[e];
            for (int l = 0; l < states; l++) {
                product[to + l] += 2 * value * moments[from + l];
            }
        }
        for (Motion motion : motions) {
            AffineMap own = motion.linearOwn();
            AffineMap mixed = motion.linearMixed();
            for (int e = 0; e < own.size(); e++) {
                int to = own.rows()[e] * states;
                int from = (own.columns()[e] + 1) * states;
                for (int f = 0; f < mixed.size(); f++) {
                    product[to + mixed.rows()[f]] +=
                            own.values()[e] * mixed.values()[f] * moments[from + mixed.columns()[f]];
                }
            }
        }
        // In strips, so that the transposed entries stay in the cache.
        for (int strip = 0; strip < states; strip += STRIP) {
            for (int l = 0; l < states; l++) {
                for (int i = strip; i < Math.min(states, strip + STRIP); i++) {
                    rates[(i + 1) * states + l] += (product[i * states + l] + product[l * states + i]) / 2;
                }
            }
        }
    }

    /** Adds the terms of C′ that come from the noise at the mean. */
    void addCovarianceSource(double[] moments, double[] rates) {
        for (Motion motion : motions) {
            double[] own = motion.own().apply(moments, states);
            double[] mixed = motion.mixed().apply(moments, states);
            for (int i = 0; i < states; i++) {
                for (int l = 0; own[i] != 0 && l < states; l++) {
                    if (mixed[l] != 0) {
                        rates[(i + 1) * states + l] += own[i] * mixed[l] / 2;
                        rates[(l + 1) * states + i] += own[i] * mixed[l] / 2;
                    }
                }
            }
        }
    }
}
