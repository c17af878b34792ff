package org.nelsonsim.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.GroundState;

/**
 * The stationary states at the start and at the end, where they had to be searched for.
 */
public record StationaryStates(GroundState initial, GroundState target) implements StudyResult {
    @Override
    public List<Fact> facts(Units units) {
        return List.of(fact("start", initial, units), fact("target", target, units));
    }

    private static Fact fact(String label, GroundState state, Units units) {
        return new Fact(
                label,
                "the lowest state: centre " + units.of(position(state.centre(), state), "m") + ", width "
                        + units.of(state.width(), "m") + ", energy " + units.of(state.energy(), "J"));
    }

    /** Round-off is no offset. */
    private static double position(double position, GroundState state) {
        return Math.abs(position) < 1e-7 * state.width() ? 0 : position;
    }

    @Override
    public List<String> notes(Units units) {
        return Stream.concat(rival("initial", initial, units).stream(), rival("final", target, units).stream())
                .toList();
    }

    private static Optional<String> rival(String which, GroundState state, Units units) {
        return state.rival().map(rival -> {
            String place = rival.centre().isPresent()
                    ? ", centred at x = " + units.of(position(rival.centre().getAsDouble(), state), 4, "m") + ","
                    : "";
            return rival.isMirrorImage()
                    ? "The " + which + " state breaks a symmetry: its mirror image" + place + " is as low."
                    : "Another state" + place + " is nearly as low as the " + which + " one: its energy is higher by "
                            + (rival.gap() < 1e-10 * Math.abs(state.energy())
                                    ? "less than round-off"
                                    : "only " + units.of(rival.gap(), 3, "J"))
                            + ". A slight tilt or warmth would change which one is occupied.";
        });
    }
}
