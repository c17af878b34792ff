package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Kick;

/** Short scenarios for tests, and a solver of their moments that shares no code with the product. */
final class Systems {
    private Systems() {}

    /** Each line is a key with its table in front, and "; " ends one. */
    static ScenarioFile file(String lines) {
        return ScenarioFile.parse(lines.replace("; ", "\n").replace('\'', '"'), Path.of("s.toml"), List.of());
    }

    static TrapSystem system(String lines) {
        return file(lines).system().orElseThrow().axes().get(0).system();
    }

    /** The state is x, p, s, u, w. A bead has a mass of 0, and uses x and s. */
    record Particle(double mass, double drag, double weight, double positionDiffusion, double momentumDiffusion) {
        private double[] rate(TrapSetting trap, double[] y) {
            double k = trap.stiffness();
            double force = -k * (y[0] - trap.position()) - weight;
            if (mass == 0) {
                return new double[] {force / drag, 0, 2 * (positionDiffusion - k * y[2] / drag), 0, 0};
            }
            double damping = drag / mass;
            return new double[] {
                y[1] / mass,
                force - damping * y[1],
                2 * y[3] / mass + 2 * positionDiffusion,
                y[4] / mass - k * y[2] - damping * y[3],
                2 * (momentumDiffusion - k * y[3] - damping * y[4])
            };
        }

        /** The state at the protocol's end, by the classical Runge–Kutta method. */
        double[] follow(Drive drive, double... start) {
            double[] y = start;
            for (int piece = 0; piece < drive.knots().hold(); piece++) {
                double from = drive.knots().start(piece);
                double h = (drive.knots().end(piece) - from) / 2000;
                for (Kick kick : drive.kicks()) {
                    if (kick.time() == from) {
                        double k = kick.strength();
                        double p = y[1] - k * (y[0] - drive.after(from).position());
                        y = new double[] {y[0], p, y[2], y[3] - k * y[2], y[4] - 2 * k * y[3] + k * k * y[2]};
                    }
                }
                for (int i = 0; i < 2000; i++) {
                    double t = from + i * h;
                    double[] a = rate(drive.on(piece, t), y);
                    double[] b = rate(drive.on(piece, t + h / 2), step(y, a, h / 2));
                    double[] c = rate(drive.on(piece, t + h / 2), step(y, b, h / 2));
                    double[] d = rate(drive.on(piece, t + h), step(y, c, h));
                    y = step(step(step(step(y, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
                }
            }
            return y;
        }

        private static double[] step(double[] y, double[] rate, double h) {
            return IntStream.range(0, y.length)
                    .mapToDouble(i -> y[i] + h * rate[i])
                    .toArray();
        }
    }
}
