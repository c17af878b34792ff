package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;

/** Any run frame by frame: for the page's viewer, and as pictures for a GIF. */
record Animation(String heading, String caption, Clock clock, List<Cloud> clouds, Optional<PhaseSpace> phaseSpace) {
    static final int BINS = 40;
    static final int POINTS = 81;

    /**
     * The times of the frames.
     *
     * @param end the protocol's last frame
     * @param afterEnd the name of what follows that frame, if anything does
     * @param settings for each frame, what the laboratory sets then, in words
     */
    record Clock(double[] times, AxisUnit unit, int end, String afterEnd, List<String> settings) {
        /** With no end to mark. */
        static Clock of(double[] times, AxisUnit unit) {
            return new Clock(times, unit, times.length - 1, "", List.of());
        }

        String text(int frame) {
            return unit.text(times[frame]) + (frame > end ? " (" + afterEnd + ")" : "");
        }
    }

    /** An ensemble. With two variables or more it has a phase plane. */
    record Cloud(String title, int particles, List<Variable> variables, List<Readout> readouts) {}

    /**
     * One coordinate of the paths.
     *
     * @param unit empty for a bare number
     * @param densityLabel what the curve over the histogram is
     */
    record Variable(
            String name, String unit, String densityLabel, List<Frame> frames, Optional<PotentialCurves> potential) {}

    /**
     * A variable at one time.
     *
     * @param positions NaN for a measured track that has no frame at this time
     * @param running of each path
     * @param density on even points across the window, or empty
     */
    record Frame(
            Window window, double[] positions, boolean[] running, double[] density, List<Mark> marks, String note) {
        /** A path that has stopped counts in the total only, as it does in the density. */
        Bins histogram() {
            double[] counted = new double[positions.length];
            Arrays.setAll(counted, i -> running[i] ? positions[i] : Double.POSITIVE_INFINITY);
            return Bins.of(counted, window.from(), window.to(), BINS);
        }
    }

    /** A wall, or the level of a passage. */
    record Mark(double at, String label) {}

    /** An average over the whole ensemble, for each frame. NaN stands where there is no number. */
    record Readout(String name, double[] mean, double[] error, double[] reference) {
        /** At some of its times, and in a unit. */
        Readout at(int[] indices, AxisUnit unit) {
            UnaryOperator<double[]> picked = series -> Arrays.stream(indices)
                    .mapToDouble(i -> series[i] / unit.size())
                    .toArray();
            return new Readout(unit.label(name), picked.apply(mean), picked.apply(error), picked.apply(reference));
        }
    }

    /** About {@code most} of some indices, evenly spaced, with the first, the last and one more. */
    static int[] thinned(int count, int most, int kept) {
        int last = count - 1;
        return IntStream.rangeClosed(0, last)
                .filter(index -> index % (1 + last / most) == 0 || index == kept || index == last)
                .toArray();
    }

    /** A window for each frame that holds the frame's own, and changes seldom. */
    static List<Window> steadied(List<Window> windows) {
        int[] running = new int[windows.size()];
        Arrays.fill(running, Integer.MAX_VALUE);
        return Window.following(windows.stream().map(window -> window.points(2)).toList(), running);
    }

    /** What viewer.js draws. */
    Json data() {
        return ViewerData.of(this);
    }

    List<Figure> pictures() {
        return new AnimationPictures(this).all();
    }

    /** Linear between increasing positions, and 0 outside them. */
    static double interpolated(double[] positions, double[] values, double x) {
        if (x < positions[0] || x > positions[positions.length - 1]) {
            return 0;
        }
        int cell = Sorted.floor(positions, x);
        return cell == positions.length - 1
                ? values[cell]
                : values[cell]
                        + (x - positions[cell])
                                / (positions[cell + 1] - positions[cell])
                                * (values[cell + 1] - values[cell]);
    }
}
