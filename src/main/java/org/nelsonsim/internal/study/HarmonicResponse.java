package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.QuantumDrive;

/**
 * A Gaussian in the harmonic part of a trap, with no quantum bath. It stands in for a system that is too costly to replay a
 * table on. It has no target: its miss is 0, and its residual is its state in the units of the start.
 */
record HarmonicResponse(TrapSystem system, double startVariance) implements DriveResponse {
    /** In radians of the trap. */
    private static final double STEP = 0.1;

    /** The variance of the velocity at the start. */
    private double speedSquared() {
        if (system.body() instanceof Body.Quantum quantum) {
            double diffusion = quantum.particle().diffusion();
            return Math.max(
                    diffusion * diffusion / startVariance,
                    startVariance
                            * system.drive().initial().stiffness()
                            / quantum.particle().mass());
        }
        return system.body() instanceof Body.Inertial inertial ? inertial.thermalEnergy() / inertial.mass() : 0;
    }

    private double friction() {
        return system.body() instanceof Body.Inertial inertial ? inertial.drag() / inertial.mass() : 0;
    }

    @Override
    public List<Reached> follow(Drive drive, double[] times) {
        TrapSetting initial = drive.initial();
        double origin = initial.stiffness() > 0 ? system.potential().minimum(initial) : initial.position();
        // The means of x and v, then the covariances xx, xv and vv.
        double[] state = {origin, 0, startVariance, 0, speedSquared()};
        QuantumDrive kicks = drive.stiffness();
        List<Reached> reached = new ArrayList<>();
        double now = 0;
        for (double stop : Sorted.union(drive.knots().times(), times)) {
            int piece = drive.knots().pieceAfter(now);
            double rate = system.body().rate(drive.on(piece, now).stiffness()) + friction();
            double count = Math.ceil((stop - now) * rate / STEP + (stop > now ? 1e-9 : 0));
            for (int step = 0; step < count; step++) {
                double from = now + (stop - now) * step / count;
                state = stepped(state, (stop - now) / count, time -> drive.on(piece, Math.min(stop, from + time)));
            }
            now = stop;
            if (kicks.kickAt(stop) != 0 && !(system.body() instanceof Body.Bead)) {
                kick(
                        state,
                        kicks.kickAt(stop) / system.body().mass(),
                        drive.after(stop).position());
            }
            if (Arrays.binarySearch(times, stop) >= 0) {
                double unit = Math.sqrt(state[4] + Double.MIN_NORMAL);
                reached.add(new Reached(state[0], state[2], 0, new double[] {
                    state[0] / (2 * Math.sqrt(startVariance)),
                    state[1] / (2 * unit),
                    state[3] / (4 * unit * Math.sqrt(state[2]))
                }));
            }
        }
        return reached;
    }

    private static void kick(double[] state, double strength, double centre) {
        state[1] -= strength * (state[0] - centre);
        state[4] += strength * (strength * state[2] - 2 * state[3]);
        state[3] -= strength * state[2];
    }

    /** The classical Runge–Kutta step. */
    private double[] stepped(double[] state, double dt, DoubleFunction<TrapSetting> setting) {
        TrapSetting middle = setting.apply(dt / 2);
        double[] first = rates(state, setting.apply(0));
        double[] second = rates(moved(state, dt / 2, first), middle);
        double[] third = rates(moved(state, dt / 2, second), middle);
        double[] fourth = rates(moved(state, dt, third), setting.apply(dt));
        double[] mean = new double[state.length];
        Arrays.setAll(mean, i -> (first[i] + 2 * second[i] + 2 * third[i] + fourth[i]) / 6);
        return moved(state, dt, mean);
    }

    private static double[] moved(double[] state, double dt, double[] rates) {
        double[] moved = new double[state.length];
        Arrays.setAll(moved, i -> state[i] + dt * rates[i]);
        return moved;
    }

    private double[] rates(double[] state, TrapSetting setting) {
        double force = -setting.stiffness() * (state[0] - setting.position())
                - system.potential().weight();
        if (system.body() instanceof Body.Bead bead) {
            return new double[] {
                force / bead.drag(), 0, 2 * (bead.diffusion() - setting.stiffness() * state[2] / bead.drag()), 0, 0
            };
        }
        double mass = system.body().mass();
        double square = setting.stiffness() / mass;
        return new double[] {
            state[1],
            force / mass - friction() * state[1],
            2 * state[3],
            state[4] - square * state[2] - friction() * state[3],
            2 * (friction() * (speedSquared() - state[4]) - square * state[3])
        };
    }

    /** Two drives on the same knots share its error, which is all that a replay needs. */
    @Override
    public DriveResponse finer() {
        return this;
    }

    @Override
    public double cost() {
        return 1e-3;
    }
}
