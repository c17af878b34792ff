package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Departure;

/** Reads the state in which a particle starts, and the one in which it is to end. */
final class StateReader {
    private static final List<String> KEYS = List.of("level", "temperature", "occupation");

    private StateReader() {}

    static RestingState start(Section initial, Body body, Interactions interactions) {
        return named(initial, body, interactions)
                .or(() -> equilibrium(body))
                .orElseGet(() -> new RestingState.Level((int) initial.whole("level", 0)));
    }

    static RestingState target(Section last, Body body, Interactions interactions, RestingState start) {
        return named(last, body, interactions)
                .or(() -> equilibrium(body))
                .orElse(start instanceof RestingState.Level ? start : new RestingState.SamePopulations());
    }

    /** The state to which the surroundings take the particle, if they damp it. */
    static Optional<RestingState> equilibrium(Body body) {
        if (body instanceof Body.Quantum quantum) {
            return quantum.bath().damping() > 0 ? Optional.of(new RestingState.OfBath()) : Optional.empty();
        }
        return Optional.of(new RestingState.Thermal(((Body.Classical) body).thermalEnergy()));
    }

    private static Optional<RestingState> named(Section section, Body body, Interactions interactions) {
        List<String> given = section.given(KEYS);
        if (given.isEmpty()) {
            return Optional.empty();
        }
        String key = given.get(0);
        if (given.size() > 1) {
            throw section.fault(
                    given.get(1),
                    section.path(key) + " and " + section.path(given.get(1)) + " each name the state"
                            + (given.contains("level") ? ", and a single level has no temperature" : "")
                            + ". Keep one.");
        }
        if (!(body instanceof Body.Quantum)) {
            if (!key.equals("temperature")) {
                throw section.fault(
                        key, "a classical particle has no levels. Remove " + key + ", or give a temperature.");
            }
            return Optional.of(new RestingState.Thermal(BodyReader.thermalEnergy(section, section.positive(key))));
        }
        RestingState state = quantum(section, key);
        if (BodyReader.hasMeanField(interactions) && !state.equals(RestingState.GROUND)) {
            throw section.fault(
                    key,
                    "a mean field describes atoms that all share the lowest state, so it has "
                            + (key.equals("level") ? "no ladder of excited levels" : "no thermal state") + ". Remove "
                            + key + ", or the coupling, atoms and hartree of [system].");
        }
        return Optional.of(state);
    }

    private static RestingState quantum(Section section, String key) {
        if (key.equals("level")) {
            long level = section.whole(key, 0);
            if (level < 0 || level > Departure.MOST_LEVELS) {
                throw section.fault(
                        key, section.path(key) + " must be from 0 to the limit of " + Departure.MOST_LEVELS + ".");
            }
            return new RestingState.Level((int) level);
        }
        double value = section.notNegative(key);
        if (value == 0) {
            return RestingState.GROUND;
        }
        return key.equals("occupation")
                ? new RestingState.Occupation(value)
                : new RestingState.Thermal(BodyReader.thermalEnergy(section, value));
    }
}
