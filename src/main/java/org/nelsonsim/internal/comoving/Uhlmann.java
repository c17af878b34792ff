package org.nelsonsim.internal.comoving;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;

/**
 * Uhlmann's fidelity of ρ = AA† with σ = BB†, where the columns of A and B are waves times the roots of their
 * populations. Its root is the sum of the singular values of B†A. One-sided Jacobi rotations find even the smallest of
 * those to full precision, and no root of a rounded eigenvalue is taken, so it is accurate for nearly pure states too.
 */
public final class Uhlmann {
    private static final int MOST_SWEEPS = 40;

    private final List<Field> state;
    private final List<Field> target;

    Uhlmann(List<Field> state, List<Field> target) {
        this.state = state;
        this.target = target;
    }

    /** The waves need not be orthogonal, and what their norms lack counts as missing. */
    public static Uhlmann of(List<Field> waves, double[] populations, Mixture target, Grid grid, Frame frame) {
        return new Uhlmann(
                Waves.weighted(waves, populations), Waves.weighted(target.wavesOn(grid, frame), target.populations()));
    }

    public double fidelity() {
        boolean fewer = state.size() <= target.size();
        List<Field> columns = fewer ? overlaps(target, state) : overlaps(state, target);
        orthogonalise(columns, List.of());
        double root = columns.stream()
                .mapToDouble(column -> Math.sqrt(Waves.squaredNorm(column)))
                .reduce(0, Double::sum);
        return root * root;
    }

    /**
     * AW − B for the isometry W that makes it least (with A and B exchanged if A has more waves), and a last entry for
     * what is missing from either. Its square is 2 − 2√F, the square of Bures's distance, to within 1e-9.
     */
    public double[] residual() {
        boolean fewer = state.size() <= target.size();
        List<Field> fixed = fewer ? target : state;
        List<Field> turned = (fewer ? state : target)
                .stream().map(wave -> Waves.scaled(wave, 1)).toList();
        List<Field> columns = overlaps(fixed, turned);
        orthogonalise(columns, turned);
        double[] norms = columns.stream()
                .mapToDouble(column -> Math.sqrt(Waves.squaredNorm(column)))
                .toArray();
        int points = fixed.get(0).real().length;
        double[] residual = new double[2 * points * fixed.size() + 1];
        double missing = 2;
        for (int row = 0; row < fixed.size(); row++) {
            Field wave = new Field(points);
            for (int n = 0; n < norms.length; n++) {
                if (norms[n] > 0) {
                    Field column = columns.get(n);
                    Waves.add(wave, column.real()[row] / norms[n], -column.imaginary()[row] / norms[n], turned.get(n));
                }
            }
            missing -= Waves.squaredNorm(wave) + Waves.squaredNorm(fixed.get(row));
            Waves.add(wave, -1, 0, fixed.get(row));
            System.arraycopy(wave.real(), 0, residual, 2 * row * points, points);
            System.arraycopy(wave.imaginary(), 0, residual, (2 * row + 1) * points, points);
        }
        // A plain root would turn round-off into noise of 1e-8.
        residual[residual.length - 1] = missing / Math.sqrt(Math.abs(missing) + 1e-9);
        return residual;
    }

    private static List<Field> overlaps(List<Field> rows, List<Field> columns) {
        List<Field> overlaps = new ArrayList<>();
        for (Field wave : columns) {
            Field column = new Field(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                Complex overlap = Waves.overlap(rows.get(row), wave);
                column.real()[row] = overlap.getReal();
                column.imaginary()[row] = overlap.getImaginary();
            }
            overlaps.add(column);
        }
        return overlaps;
    }

    /** Rotates pairs of columns until all are orthogonal, and any companions along with them. */
    private static void orthogonalise(List<Field> columns, List<Field> companions) {
        boolean changed = true;
        for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
            changed = false;
            double[] squares = columns.stream().mapToDouble(Waves::squaredNorm).toArray();
            for (int i = 0; i < squares.length; i++) {
                for (int j = i + 1; j < squares.length; j++) {
                    Complex overlap = Waves.overlap(columns.get(i), columns.get(j));
                    double size = overlap.norm();
                    if (size > 1e-13 * Math.sqrt(squares[i] * squares[j]) && size > 1e-100) {
                        changed = true;
                        double cotangent = (squares[j] - squares[i]) / (2 * size);
                        double tangent = Math.copySign(1, cotangent)
                                / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
                        Complex phase = overlap.divide(size);
                        rotate(columns.get(i), columns.get(j), tangent, phase);
                        if (!companions.isEmpty()) {
                            rotate(companions.get(i), companions.get(j), tangent, phase);
                        }
                        squares[i] = Math.max(0, squares[i] - tangent * size);
                        squares[j] = Math.max(0, squares[j] + tangent * size);
                    }
                }
            }
        }
    }

    private static void rotate(Field one, Field other, double tangent, Complex phase) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double real = cosine * tangent * phase.getReal();
        double imaginary = cosine * tangent * phase.getImaginary();
        for (int j = 0; j < one.real().length; j++) {
            double a = one.real()[j];
            double b = one.imaginary()[j];
            double c = other.real()[j];
            double d = other.imaginary()[j];
            one.real()[j] = cosine * a - (real * c + imaginary * d);
            one.imaginary()[j] = cosine * b - (real * d - imaginary * c);
            other.real()[j] = cosine * c + (real * a - imaginary * b);
            other.imaginary()[j] = cosine * d + (real * b + imaginary * a);
        }
    }
}
