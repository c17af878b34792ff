package org.nelsonsim.internal.command;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Plays a {@code protocol.csv} by the classical Runge–Kutta method, with no code of the product. The stiffness is linear
 * between rows. A quantum state is the width and its speed under Ermakov's equation; a classical one is the width alone.
 */
final class PlainReplay {
    private final boolean quantum;
    private final double diffusion;
    private final double inertia;
    private double width;
    private double speed;
    private double varianceError;

    /** {@code inertia} is the mass of a quantum particle, or the drag of a classical one. */
    PlainReplay(Path table, boolean quantum, double diffusion, double inertia, double startVariance)
            throws IOException {
        this.quantum = quantum;
        this.diffusion = diffusion;
        this.inertia = inertia;
        width = Math.sqrt(startVariance);
        try (BufferedReader lines = Files.newBufferedReader(table)) {
            List<String> header = List.of(lines.readLine().split(","));
            double time = 0;
            double stiffness = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = line.split(",");
                double nextTime = Double.parseDouble(cells[header.indexOf("t")]);
                double nextStiffness = Double.parseDouble(cells[header.indexOf("stiffness")]);
                advance(nextTime - time, stiffness, nextStiffness);
                speed -= Double.parseDouble(cells[header.indexOf("kick")]) * width / inertia;
                double listed = Double.parseDouble(cells[header.indexOf("variance")]);
                varianceError = Math.max(varianceError, Math.abs(width * width / listed - 1));
                time = nextTime;
                stiffness = nextStiffness;
            }
        }
    }

    /** The largest relative difference from the table's own column of variances. */
    double varianceError() {
        return varianceError;
    }

    /** Of the last state, with the ground state that has this variance. */
    double fidelity(double target) {
        double variance = width * width;
        double chirp = speed / (4 * diffusion * width);
        return 1 / (2 * Math.sqrt(variance * target) * Math.hypot(0.25 / variance + 0.25 / target, chirp));
    }

    private void advance(double span, double first, double last) {
        double strongest = Math.max(Math.abs(first), Math.abs(last)) / inertia;
        double slope = (last - first) / span;
        for (double left = span; left > 0; ) {
            double pace = (quantum ? Math.sqrt(strongest) : strongest) + (Math.abs(speed) + diffusion / width) / width;
            double step = Math.min(left, 0.002 / pace);
            double now = last - slope * left;
            double[] a = rates(width, speed, now);
            double[] b = rates(width + step / 2 * a[0], speed + step / 2 * a[1], now + slope * step / 2);
            double[] c = rates(width + step / 2 * b[0], speed + step / 2 * b[1], now + slope * step / 2);
            double[] d = rates(width + step * c[0], speed + step * c[1], now + slope * step);
            width += step / 6 * (a[0] + 2 * b[0] + 2 * c[0] + d[0]);
            speed += step / 6 * (a[1] + 2 * b[1] + 2 * c[1] + d[1]);
            left -= step;
        }
    }

    private double[] rates(double r, double v, double stiffness) {
        return quantum
                ? new double[] {v, diffusion * diffusion / (r * r * r) - stiffness * r / inertia}
                : new double[] {diffusion / r - stiffness * r / inertia, 0};
    }
}
