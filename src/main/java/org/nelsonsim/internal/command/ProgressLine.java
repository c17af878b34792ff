package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.util.function.LongConsumer;
import org.nelsonsim.internal.numerics.Digits;

/** One line on a terminal, with the share done and the time left. Anywhere else it prints nothing. */
final class ProgressLine implements LongConsumer, AutoCloseable {
    private static final long PAUSE_NANOS = 200_000_000;

    private final PrintWriter terminal;
    private final boolean visible;
    private final double total;
    private long start = System.nanoTime();
    private long shownAt = start;
    private double done;
    private int length;

    ProgressLine(PrintWriter terminal, boolean visible, double total) {
        this.terminal = terminal;
        this.visible = visible;
        this.total = total;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says it in a property. */
    static ProgressLine of(RunOptions options, double total) {
        return new ProgressLine(options.err(), !options.quiet() && Boolean.getBoolean("nelson.terminal"), total);
    }

    @Override
    public void accept(long work) {
        if (visible) {
            advance((double) work, System.nanoTime());
        }
    }

    /** Shows how far a refinement has come. The share done is counted from its end. */
    synchronized void refined(int iterations, double loss) {
        start = System.nanoTime();
        if (visible) {
            show("refining: infidelity " + Digits.brief(loss, 2) + " after " + iterations
                    + (iterations == 1 ? " iteration" : " iterations"));
        }
    }

    synchronized void advance(double work, long now) {
        done += work;
        if (now - shownAt >= PAUSE_NANOS && done > 0) {
            shownAt = now;
            double left = (double) (now - start) * 1e-9 * Math.max(0, total - done) / done;
            show((int) Math.min(100, 100 * done / total) + "% done, " + duration(left) + " left");
        }
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : seconds < 2e5 ? Digits.brief(seconds / 3600, 2) + " h" : Digits.brief(seconds / 86400, 2) + " days";
    }

    private void show(String text) {
        terminal.print("\r" + text + " ".repeat(Math.max(0, length - text.length())) + (text.isEmpty() ? "\r" : ""));
        terminal.flush();
        length = text.length();
    }

    @Override
    public synchronized void close() {
        if (length > 0) {
            show("");
        }
    }
}
