package org.nelsonsim.internal.frames;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;

/** Picks the tracks among the columns of a wide file, or refuses where they may be different things. */
final class TrackColumns {
    private static final int MOST_READINGS = 4;

    private final DataTable table;
    private final FirstRows rows;

    TrackColumns(DataTable table, FirstRows rows) {
        this.table = table;
        this.rows = rows;
    }

    /** @param repeating whether the user has said how the protocol repeats */
    List<Heading> among(List<Heading> others, boolean repeating) {
        for (Heading heading : others) {
            if (heading.is(Heading.TRIGGER) && !repeating) {
                throw table.headerFault(
                        heading.column() + " may mark the protocol's starts. If it does, give --trigger-column "
                                + heading.number() + "; if not, name the tracks with --position-column. The file has: "
                                + table.listing() + ".");
            }
        }
        List<Heading> candidates = others.stream()
                .filter(heading -> !heading.is(Heading.NO_TRACK) && !heading.is(Heading.TRIGGER))
                .filter(heading -> !rows.hasOnlyWords(heading)
                        || !heading.unit().isEmpty()
                        || heading.isNumbered()
                        || heading.names().isEmpty())
                .toList();
        if (candidates.isEmpty()) {
            throw table.headerFault("the file has no path. Add a column for each, or set --position-column to one of: "
                    + table.listing() + ".");
        }
        List<Heading> alongX = alongX(candidates);
        List<Heading> tracks = alongX.isEmpty() ? candidates : alongX;
        refuseUnlike(tracks, Heading::unit, "have different units");
        if (namesDiffer(tracks)) {
            refuseUnlike(tracks, Heading::family, "are named as different things");
        }
        if (tracks.size() <= 12
                && !tracks.get(0).column().measures(Dimension.LENGTH)
                && (tracks.get(0).names().isEmpty()
                        || tracks.stream().map(Heading::family).distinct().count() > 1)) {
            refuseUnlike(tracks, this::movesFreely, "do not all move as a position does");
        }
        return tracks;
    }

    /** The columns whose name, with y or z for an x, is another column's; and the others of their series. */
    private static List<Heading> alongX(List<Heading> candidates) {
        Set<String> names = candidates.stream().map(Heading::fullName).collect(Collectors.toSet());
        Set<String> families = candidates.stream()
                .filter(heading -> {
                    String name = heading.fullName();
                    return IntStream.range(0, name.length())
                            .filter(i -> name.charAt(i) == 'x')
                            .anyMatch(i -> Stream.of("y", "z")
                                    .anyMatch(axis ->
                                            names.contains(name.substring(0, i) + axis + name.substring(i + 1))));
                })
                .map(Heading::family)
                .collect(Collectors.toSet());
        return candidates.stream()
                .filter(heading -> families.contains(heading.family()))
                .toList();
    }

    /** Free names, such as a, b and c, are tracks. A position or a numbered series beside something else is in doubt. */
    private static boolean namesDiffer(List<Heading> tracks) {
        Map<String, Long> families =
                tracks.stream().collect(Collectors.groupingBy(Heading::family, Collectors.counting()));
        boolean series = families.values().stream().anyMatch(members -> members > 1);
        return families.keySet().stream()
                        .anyMatch(family -> Heading.POSITION.matcher(family).matches())
                || (series && !tracks.stream().allMatch(Heading::isNumbered));
    }

    /** A counter, a constant and a switch do not. */
    private boolean movesFreely(Heading heading) {
        double[] values = rows.values(heading);
        boolean neverFalls = IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
        return values.length < 8
                || !(Arrays.stream(values).distinct().count() <= 2
                        || (neverFalls && FirstRows.areWhole(values))
                        || FirstRows.riseEvenly(values));
    }

    private <K> void refuseUnlike(List<Heading> tracks, Function<Heading, K> kind, String difference) {
        Collection<List<Heading>> groups = tracks.stream()
                .collect(Collectors.groupingBy(kind, LinkedHashMap::new, Collectors.toList()))
                .values();
        if (groups.size() > 1) {
            throw table.headerFault("it is not clear which columns are tracks, for they " + difference
                    + ". The file has: "
                    + table.listing() + ". Give "
                    + groups.stream()
                            .sorted(Comparator.comparingInt(group -> -group.size()))
                            .limit(MOST_READINGS)
                            .map(group -> "--position-column " + ColumnList.of(group) + " for "
                                    + group.get(0).column() + (group.size() > 1 ? " and its like" : ""))
                            .collect(Collectors.joining(", or "))
                    + "; or --position-column " + ColumnList.of(tracks)
                    + " for all. If a column numbers the tracks, name it with --track-column.");
        }
    }
}
