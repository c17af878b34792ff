package org.nelsonsim.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.scheme.Equation;

/** An equation of a Java program's functions, and the changes that bring it into the form that the schemes need. */
public record LambdaEquation(int components, int motions, List<NoiseEntry> noiseEntries, Term driftTerm, Term noiseTerm)
        implements Equation {
    /** A coefficient for a whole block: {@code positions[component][path]}. */
    @FunctionalInterface
    public interface Term {
        void fill(double time, double[][] positions, int paths, double[][] values);
    }

    @Override
    public void drift(double time, State state, double[][] drift) {
        driftTerm.fill(time, state.values(), state.paths(), drift);
    }

    @Override
    public void noise(double time, State state, double[][] noise) {
        noiseTerm.fill(time, state.values(), state.paths(), noise);
    }

    /** So many positions, and then their velocities. The force and the noise see the positions only. */
    public static LambdaEquation langevin(int count, Term force, double friction, Term noise) {
        return new LambdaEquation(
                2 * count,
                count,
                IntStream.range(0, count)
                        .mapToObj(k -> new NoiseEntry(count + k, k))
                        .toList(),
                (time, x, paths, out) -> {
                    force.fill(time, Arrays.copyOf(x, count), paths, Arrays.copyOfRange(out, count, 2 * count));
                    for (int k = 0; k < count; k++) {
                        System.arraycopy(x[count + k], 0, out[k], 0, paths);
                        add(out[count + k], -friction, x[count + k], paths);
                    }
                },
                (time, x, paths, out) -> noise.fill(time, Arrays.copyOf(x, count), paths, out));
    }

    /** Beyond a wall, the drift and the noise have the values that they have on it. */
    public LambdaEquation confined(Clipping walls) {
        return walls.isEmpty()
                ? this
                : new LambdaEquation(
                        components,
                        motions,
                        noiseEntries,
                        (time, x, paths, out) -> driftTerm.fill(time, walls.of(x, paths), paths, out),
                        (time, x, paths, out) -> noiseTerm.fill(time, walls.of(x, paths), paths, out));
    }

    /** With the motions as further components, which start at 0. */
    public LambdaEquation withMotions() {
        int own = noiseEntries.size();
        return new LambdaEquation(
                components + motions,
                motions,
                Stream.concat(
                                noiseEntries.stream(),
                                IntStream.range(0, motions).mapToObj(j -> new NoiseEntry(components + j, j)))
                        .toList(),
                extended(driftTerm, components, 0),
                extended(noiseTerm, own, 1));
    }

    private Term extended(Term term, int rows, double rest) {
        return (time, x, paths, out) -> {
            term.fill(time, Arrays.copyOf(x, components), paths, Arrays.copyOf(out, rows));
            for (int row = rows; row < out.length; row++) {
                Arrays.fill(out[row], 0, paths, rest);
            }
        };
    }

    /** On independent motions, where the given ones are {@code factor} times those. */
    public LambdaEquation decorrelated(double[][] factor) {
        record Share(int from, int to, double weight) {}
        Map<NoiseEntry, Integer> entries = new LinkedHashMap<>();
        List<Share> shares = new ArrayList<>();
        for (int from = 0; from < noiseEntries.size(); from++) {
            NoiseEntry given = noiseEntries.get(from);
            for (int motion = 0; motion < motions; motion++) {
                if (factor[given.motion()][motion] != 0) {
                    int to = entries.computeIfAbsent(
                            new NoiseEntry(given.component(), motion), absent -> entries.size());
                    shares.add(new Share(from, to, factor[given.motion()][motion]));
                }
            }
        }
        return new LambdaEquation(
                components, motions, List.copyOf(entries.keySet()), driftTerm, (time, x, paths, out) -> {
                    double[][] given = noiseAt(time, x, paths);
                    for (double[] row : out) {
                        Arrays.fill(row, 0, paths, 0);
                    }
                    shares.forEach(share -> add(out[share.to()], share.weight(), given[share.from()], paths));
                });
    }

    /**
     * Itô's form of this Stratonovich equation. The drift gains half the derivative of each column of the noise along
     * itself, from central differences.
     *
     * @param length the multiple of a column by which the position is displaced
     */
    public LambdaEquation toIto(double length, Clipping clipping) {
        Term drift = (time, positions, paths, out) -> {
            driftTerm.fill(time, positions, paths, out);
            double[][] x = clipping.isEmpty() ? positions : whereSlopesHold(time, positions, paths, clipping);
            double[][] noise = noiseAt(time, x, paths);
            double[][] ahead = new double[noise.length][paths];
            double[][] behind = new double[noise.length][paths];
            for (int motion = 0; motion < motions; motion++) {
                noiseTerm.fill(time, displaced(x, noise, motion, length, paths), paths, ahead);
                noiseTerm.fill(time, displaced(x, noise, motion, -length, paths), paths, behind);
                for (int entry = 0; entry < noise.length; entry++) {
                    if (noiseEntries.get(entry).motion() == motion) {
                        add(ahead[entry], -1, behind[entry], paths);
                        add(out[noiseEntries.get(entry).component()], 0.25 / length, ahead[entry], paths);
                    }
                }
            }
        };
        return new LambdaEquation(components, motions, noiseEntries, drift, noiseTerm);
    }

    /**
     * Beyond a clipping wall the noise is constant, and has no slope. But where it vanishes at the wall, only a step's
     * overshoot gets there, and the slope just inside the wall must bring the path back.
     */
    private double[][] whereSlopesHold(double time, double[][] positions, int paths, Clipping clipping) {
        double[][] noise = noiseAt(time, positions, paths);
        double[][] moved = clipping.of(positions, paths);
        for (int k = 0; k < components; k++) {
            for (int i = 0; i < paths; i++) {
                double overshoot = positions[k][i] - moved[k][i];
                if (Math.abs(overshoot) > 0) {
                    moved[k][i] = isQuiet(noise, k, i) ? moved[k][i] - overshoot / 64 : positions[k][i];
                }
            }
        }
        return moved;
    }

    private boolean isQuiet(double[][] noise, int component, int path) {
        return IntStream.range(0, noise.length)
                .allMatch(entry -> noiseEntries.get(entry).component() != component || noise[entry][path] == 0);
    }

    /** As {@code [entry][path]}. */
    double[][] noiseAt(double time, double[][] positions, int paths) {
        double[][] noise = new double[noiseEntries.size()][paths];
        noiseTerm.fill(time, positions, paths, noise);
        return noise;
    }

    /** The positions, moved by a multiple of one column of the noise. */
    double[][] displaced(double[][] positions, double[][] noise, int motion, double length, int paths) {
        double[][] moved = positions.clone();
        for (int entry = 0; entry < noise.length; entry++) {
            if (noiseEntries.get(entry).motion() == motion) {
                int k = noiseEntries.get(entry).component();
                moved[k] = Arrays.copyOf(moved[k], paths);
                add(moved[k], length, noise[entry], paths);
            }
        }
        return moved;
    }

    private static void add(double[] sum, double factor, double[] values, int paths) {
        for (int i = 0; i < paths; i++) {
            sum[i] += factor * values[i];
        }
    }
}
