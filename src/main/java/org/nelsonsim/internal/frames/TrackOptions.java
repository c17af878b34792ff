package org.nelsonsim.internal.frames;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/** What a user says about files of tracks. Each entry is the text of the flag of that name, or empty. */
public record TrackOptions(
        Optional<String> dataset,
        Optional<String> timeColumn,
        List<String> positionColumns,
        Optional<String> trackColumn,
        Optional<String> triggerColumn,
        boolean tracksInRows,
        Optional<String> frameInterval,
        Optional<String> lengthUnit,
        OptionalDouble center,
        Optional<String> start,
        Optional<String> end,
        boolean alignTracks,
        Optional<String> period,
        Optional<String> reset) {
    public TrackOptions {
        positionColumns = List.copyOf(positionColumns);
        if (!Double.isFinite(center.orElse(0))) {
            throw new InputException("--center must be a finite number, in the file's own unit.");
        }
        if (triggerColumn.isPresent() && (period.isPresent() || alignTracks)) {
            throw new InputException(
                    "--trigger-column says when the protocol starts. Leave out --period and --align, or the trigger.");
        }
        if (reset.isPresent() && period.isEmpty() && triggerColumn.isEmpty()) {
            throw new InputException("--reset needs a protocol that repeats. Give --period or --trigger-column too.");
        }
        if (tracksInRows
                && (trackColumn.isPresent()
                        || triggerColumn.isPresent()
                        || timeColumn
                                .filter(word -> !word.equalsIgnoreCase("none"))
                                .isPresent())) {
            throw new InputException(
                    "With --tracks-in rows each column is a frame. Leave out --time-column, --track-column and --trigger-column.");
        }
    }

    TrackOptions withUnits(Optional<String> interval, Optional<String> length) {
        return new TrackOptions(
                dataset,
                timeColumn,
                positionColumns,
                trackColumn,
                triggerColumn,
                tracksInRows,
                interval,
                length,
                center,
                start,
                end,
                alignTracks,
                period,
                reset);
    }

    /** A flag's value: a number with its unit in an SI scenario, and otherwise a bare one. */
    public static double amount(String text, Dimension dimension, String flag, boolean si) {
        return si && !text.strip().equals("0") ? Quantity.parse(text, dimension, flag) : Formulas.constant(text, flag);
    }
}
