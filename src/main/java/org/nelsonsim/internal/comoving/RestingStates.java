package org.nelsonsim.internal.comoving;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.potential.LevelSearch;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;

/**
 * The stationary states that a quantum system starts in and is judged by. Each is found when it is first asked for, and
 * one that does not exist is refused then with an {@link InputException}. Threads may share this. Energies are those of
 * {@link TrapPotential#at}.
 */
public final class RestingStates {
    /** A state with more {@link #levels()} has no waves. */
    public static final int MOST_LEVELS = LevelSearch.MOST_LEVELS;

    private final TrapSystem system;
    private final TrapAtRest first;
    private final TrapAtRest last;
    private @Nullable Mixture start;
    private @Nullable Mixture target;
    private final IdentityHashMap<TrapSetting, Mixture> bound = new IdentityHashMap<>();

    private RestingStates(TrapSystem system) {
        this.system = system;
        first = trap(system.drive().initial(), "initial");
        last = trap(system.last(), "final");
    }

    /** The body must be quantum. */
    public static RestingStates of(TrapSystem system) {
        return new RestingStates(system);
    }

    private TrapAtRest trap(TrapSetting setting, String table) {
        Body.Quantum body = (Body.Quantum) system.body();
        return system.isHarmonic()
                ? new HarmonicTrapAtRest(body, system.potential(), setting)
                : new AnharmonicTrapAtRest(body, system.potential(), setting, table);
    }

    /** About how many levels the start or the target needs, whichever is more. It costs little however many they are. */
    public double levels() {
        double levels = first.levels(system.start());
        return system.target() instanceof RestingState.SamePopulations
                ? levels
                : Math.max(levels, last.levels(system.target()));
    }

    public synchronized Mixture start() {
        if (start == null) {
            start = first.state(system.start());
        }
        return start;
    }

    public synchronized Mixture target() {
        if (target == null) {
            target = system.target() instanceof RestingState.SamePopulations ? carried() : last.state(system.target());
        }
        return target;
    }

    private Mixture carried() {
        if (system.start() instanceof RestingState.Level) {
            return last.state(system.start());
        }
        return first instanceof HarmonicTrapAtRest harmonic
                ? last.state(new RestingState.Occupation(harmonic.occupation(system.start())))
                : ((AnharmonicTrapAtRest) last).populated(start().populations());
    }

    /** The energy that the start's populations of its trap's levels have on the last trap's. Excitation counts from it. */
    public synchronized double unexcitedEnergy() {
        if (first instanceof HarmonicTrapAtRest from && last instanceof HarmonicTrapAtRest to) {
            return to.bottom() + (start().energy() - from.bottom()) * to.quantum() / from.quantum();
        }
        double[] populations = start().populations();
        if (system.start() instanceof RestingState.Level level) {
            populations = new double[level.number() + 1];
            populations[level.number()] = 1;
        }
        return ((AnharmonicTrapAtRest) last).energy(populations);
    }

    /** {@link #bound(TrapSetting)} of the last trap. */
    public Optional<Mixture> bound() {
        return bound(system.last());
    }

    /**
     * The bound states of a finite well, with no mean field and equal populations; empty for any other trap. Of a well
     * with more than {@link #MOST_LEVELS} they are the lowest, so a survival from them is never too high.
     */
    public synchronized Optional<Mixture> bound(TrapSetting setting) {
        return system.potential().waist().isEmpty()
                ? Optional.empty()
                : Optional.of(bound.computeIfAbsent(
                        setting, key -> ((AnharmonicTrapAtRest) trap(key, "final")).bound(MOST_LEVELS)));
    }
}
