package org.nelsonsim.internal.table;

import java.util.Optional;
import java.util.OptionalDouble;

/** What a user says about a file of tracks. Each entry is the text of the flag of that name, or empty. */
public record TrackOptions(
        Optional<String> timeColumn,
        Optional<String> positionColumn,
        Optional<String> trackColumn,
        Optional<String> frameInterval,
        Optional<String> lengthUnit,
        OptionalDouble center,
        Optional<String> start,
        Optional<String> localisationError) {}
