package org.nelsonsim.internal.potential;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;

/**
 * The potential of a trap at one setting, about an origin at the bottom of its well, where the well's own part is 0. As
 * an operator it is what a {@link Hamiltonian} adds to the harmonic term of {@link #stiffness()}.
 *
 * <p>A finite well is continued level beyond the top of its barrier on each side, and is closed by distant walls. So its
 * levels under {@link #rim()} are the states in the well, even where gravity leads further down outside.
 */
public final class RestingPotential implements DoubleBinaryOperator {
    /** Steps in a waist, when a barrier is sought. */
    private static final int STEPS = 64;

    private final TrapPotential trap;
    private final TrapSetting setting;
    private final Particle particle;

    /** From the trap's centre to the origin. */
    private final double sag;

    private final double walls;
    private final Interval barriers;

    /** @throws InputException if the slope leaves nothing of a finite well */
    public RestingPotential(TrapPotential trap, TrapSetting setting, Particle particle) {
        this.trap = trap;
        this.setting = setting;
        this.particle = particle;
        sag = sag();
        if (trap.waist().isPresent()) {
            double waist = trap.waist().getAsDouble();
            walls = 60 * Math.max(waist, decayLength());
            barriers = new Interval(barrier(-waist), barrier(waist));
        } else {
            walls = Double.POSITIVE_INFINITY;
            barriers = new Interval(-walls, walls);
        }
    }

    /** Of the one level of a shallow finite well: ħ²/(m · area). */
    private double decayLength() {
        double waist = trap.waist().orElseThrow();
        double area = Math.sqrt(Math.PI / 32) * setting.stiffness() * waist * waist * waist;
        return 2 * particle.hbar() * particle.diffusion() / area;
    }

    private double sag() {
        double weight = Math.abs(trap.weight());
        double stiffness = setting.stiffness();
        double waist = trap.waist().orElse(Double.POSITIVE_INFINITY);
        DoublePredicate held = y -> stiffness * y * StrictMath.exp(-2 * y * y / (waist * waist))
                        + 4 * setting.interactions().quartic() * y * y * y
                >= weight;
        return -Math.signum(trap.weight()) * Bisection.first(held, 0, Math.min(waist / 2, 2 * weight / stiffness));
    }

    /** The top that lies uphill from three waists out, where the well itself has ended. */
    private double barrier(double waist) {
        double step = waist / STEPS;
        double at = 3 * waist;
        double noise = 1e-14 * setting.stiffness() * waist * waist;
        if (open(at + step) < open(at) - noise) {
            while (open(at - step) > open(at)) {
                at -= step;
                if (at / waist < -3) {
                    throw noBoundState();
                }
            }
        } else {
            while (Math.abs(at) < walls && open(at + step) >= open(at) - noise) {
                at += Math.abs(at / waist) < 60 ? step : at / STEPS;
            }
            if (Math.abs(at) >= walls) {
                return Math.copySign(walls, waist);
            }
        }
        return Bisection.first(y -> open(y + 1e-4 * step) < open(y - 1e-4 * step), at - step, at + step);
    }

    static InputException noBoundState() {
        return new InputException(
                "system.waist",
                "the well has no bound state: the slope of gravity or of the potential spills it. Make the trap stiffer, or the waist wider.");
    }

    /** In the laboratory. */
    public double origin() {
        return setting.position() + sag;
    }

    /** What to add to an energy here for that in the laboratory. */
    public double offset() {
        return trap.moving(sag, setting) + trap.weight() * origin();
    }

    /** The energy above which a particle leaves. It is infinite but in a finite well. */
    public double rim() {
        return trap.waist().isEmpty()
                ? Double.POSITIVE_INFINITY
                : Math.min(open(barriers.low()), open(barriers.high()));
    }

    /** That of the harmonic term, which is not part of this operator. */
    double stiffness() {
        return trap.waist().isPresent() ? 0 : setting.stiffness();
    }

    Hamiltonian hamiltonian(OptionalDouble transverseQuantum, boolean crossover) {
        Interactions strengths = setting.interactions();
        Interactions field = new Interactions(0, strengths.coupling(), strengths.hartree());
        double variance = particle.hbar() / (2 * Math.sqrt(particle.mass() * setting.stiffness()));
        double width = strengths.restingWidth(particle, particle.trap(variance));
        return new Hamiltonian(
                particle,
                new Departure(0, Optional.of(time -> field), Optional.of(this), transverseQuantum),
                0,
                // Wells are sought out to 1e4 widths, which must include the walls.
                Double.isFinite(walls) ? Math.max(width, Math.max(decayLength(), walls / 5000)) : width,
                crossover);
    }

    @Override
    public double applyAsDouble(double distance, double time) {
        return Math.abs(distance) > walls ? Double.POSITIVE_INFINITY : open(inside(distance));
    }

    private double inside(double distance) {
        return Math.max(barriers.low(), Math.min(barriers.high(), distance));
    }

    private double open(double distance) {
        return well(distance) + trap.typedAt(origin() + distance, setting);
    }

    private double well(double y) {
        return trap.waist().isPresent()
                ? trap.moving(sag + y, setting) - trap.moving(sag, setting) + trap.weight() * y
                : setting.interactions().quartic() * y * y * (y * y + 4 * sag * y + 6 * sag * sag);
    }

    /** Bounds over a stretch. The well's own part has no narrow feature, so its ends and its bottom serve. */
    Interval range(Interval distances) {
        double from = inside(distances.low());
        double to = inside(distances.high());
        Interval own = Interval.spanning(well(from), well(to));
        if (from < 0 && to > 0) {
            own = own.hull(new Interval(0, 0));
        }
        Interval[] variables = new Interval[2 + trap.controls().size()];
        variables[0] = new Interval(origin() + from, origin() + to);
        for (int i = 1; i < variables.length; i++) {
            double value = i == 1 ? setting.clock() : setting.controls()[i - 2];
            variables[i] = new Interval(value, value);
        }
        Interval typed = trap.typed().map(formula -> formula.range(variables)).orElse(new Interval(0, 0));
        double wall = Double.POSITIVE_INFINITY;
        return new Interval(
                distances.low() > walls || distances.high() < -walls ? wall : own.low() + typed.low(),
                distances.high() > walls || distances.low() < -walls ? wall : own.high() + typed.high());
    }
}
