package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;

/** The range of a variable that a picture shows. */
record Window(double from, double to) {
    /** A window stays until it would be this many times as wide as the cloud was in it. */
    private static final double SLACK = 4;

    /** Fewer running paths say little about the cloud's width. */
    private static final int FEW = 32;

    double width() {
        return to - from;
    }

    boolean contains(double x) {
        return x >= from && x <= to;
    }

    double[] points(int count) {
        return Sorted.even(from, to, count - 1);
    }

    Window including(Window other) {
        return new Window(Math.min(from, other.from), Math.max(to, other.to));
    }

    /** With a share of its width more on each side. A point gets a width first. */
    Window widened(double share) {
        double margin = isPoint() ? (from == 0 ? 1 : Math.abs(from) / 10) : share * width();
        return new Window(from - margin, to + margin);
    }

    private boolean isPoint() {
        return width() <= Digits.ROUND_OFF * Math.abs(from);
    }

    /** All but the outer half per cent on each side. */
    static Window around(double[] positions) {
        double[] sorted = Arrays.stream(positions).sorted().toArray();
        int outer = sorted.length / 200;
        return new Window(sorted[outer], sorted[sorted.length - 1 - outer]);
    }

    /**
     * A window for each frame of a cloud. Each stays for as long as the cloud fills a fair part of it, so that motion shows.
     *
     * @param running how many of the paths have not stopped, in each frame
     */
    static List<Window> following(List<double[]> frames, int[] running) {
        List<Window> windows = new ArrayList<>();
        Window held = around(frames.get(0));
        double narrowest = Double.POSITIVE_INFINITY;
        for (int frame = 0; frame < frames.size(); frame++) {
            Window cloud = around(frames.get(frame));
            double own = cloud.isPoint() || running[frame] < Math.min(FEW, frames.get(frame).length)
                    ? Double.POSITIVE_INFINITY
                    : cloud.width();
            if (held.including(cloud).width() > SLACK * Math.min(narrowest, own)) {
                windows.addAll(Collections.nCopies(frame - windows.size(), held.widened(0.1)));
                held = cloud;
                narrowest = own;
            }
            held = held.including(cloud);
            narrowest = Math.min(narrowest, own);
        }
        windows.addAll(Collections.nCopies(frames.size() - windows.size(), held.widened(0.1)));
        return windows;
    }
}
