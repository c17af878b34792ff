package org.nelsonsim.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Spelling;

/** Chooses the table among a file's arrays: the one that the user names, or the only one. */
final class Datasets {
    static final String OPTION = "--dataset (for a protocol's table, the key dataset)";
    static final long MOST_FRAMES = 100_000_000;
    private static final int MOST_COLUMNS = 500_000;
    /** A table with more columns than this is taken to have one for each track, when its frames are counted. */
    private static final int MOST_QUANTITIES = 32;

    private static final String TRANSPOSED = ".T";

    private final String file;
    private final String format;
    private final List<Variable> variables;

    private record Candidate(String name, List<Variable> parts) {
        String shape() {
            return parts.get(0) instanceof Variable.Array first
                    ? first.rows() + " x " + columns(arrays())
                    : parts.get(0).shape() + ", unreadable";
        }

        List<Variable.Array> arrays() {
            return parts.stream().map(Variable.Array.class::cast).toList();
        }
    }

    Datasets(String file, String format, List<Variable> variables) {
        this.file = file;
        this.format = format;
        this.variables = variables;
    }

    DataTable table(Optional<String> dataset) {
        List<Candidate> candidates = candidates();
        if (candidates.isEmpty()) {
            throw fault(
                    "the file holds no array of numbers, only single values, text or nothing. Save the data as vectors or as a matrix.");
        }
        if (dataset.isEmpty() && candidates.size() > 1) {
            throw fault("the file holds several datasets. Name one with " + OPTION + ": " + listing(candidates));
        }
        Candidate chosen = dataset.map(name -> named(name, candidates)).orElse(candidates.get(0));
        for (Variable part : chosen.parts()) {
            if (part instanceof Variable.Unreadable unreadable) {
                throw fault(title(part.path()) + " (" + part.shape() + ") " + unreadable.reason());
            }
        }
        List<Variable.Array> arrays = chosen.arrays();
        requireWithinLimits(chosen);
        return new ArrayTable(file, format, chosen.name(), arrays);
    }

    private void requireWithinLimits(Candidate chosen) {
        List<Variable.Array> arrays = chosen.arrays();
        long rows = arrays.get(0).rows();
        if (arrays.stream().anyMatch(array -> array.rows() != rows)) {
            throw fault("the arrays of " + title(chosen.name()) + " differ in length: "
                    + arrays.stream()
                            .map(array -> array.path() + " (" + array.shape() + ")")
                            .collect(Collectors.joining(", "))
                    + ". Name arrays with the same number of rows.");
        }
        double columns = columns(arrays);
        if (rows * (columns > MOST_QUANTITIES ? columns - 1 : 1) > MOST_FRAMES || rows * columns > 3 * MOST_FRAMES) {
            throw fault(title(chosen.name()) + " (" + chosen.shape()
                    + ") is past the limit of 1e8 frames. Thin it out, or save a part of it.");
        }
        if (columns > MOST_COLUMNS) {
            throw fault(transposable(chosen.name(), chosen.shape(), "past the limit of 500,000 columns"));
        }
    }

    static String transposable(String name, String shape, String cause) {
        return title(name) + " is " + shape + ", " + cause
                + ". A table has a row for each time. To exchange rows and columns, give "
                + Spelling.quoted(name + TRANSPOSED) + " as " + OPTION + ".";
    }

    private static long columns(List<Variable.Array> arrays) {
        return arrays.stream().mapToLong(Variable.Array::columns).sum();
    }

    private List<Candidate> candidates() {
        Map<String, List<Variable>> groups = new LinkedHashMap<>();
        variables.stream()
                .filter(variable ->
                        !(variable instanceof Variable.Array array) || (array.rows() > 1 && array.columns() > 0))
                .forEach(variable -> groups.computeIfAbsent(variable.group(), group -> new ArrayList<>())
                        .add(variable));
        List<Candidate> candidates = new ArrayList<>();
        groups.forEach((group, members) -> {
            List<List<Variable>> tables = tables(members);
            for (List<Variable> parts : tables) {
                String paths = parts.stream().map(this::pathAsUsed).collect(Collectors.joining(","));
                candidates.add(new Candidate(
                        tables.size() == 1 && parts.size() > 1 && !group.isEmpty() ? group : paths, parts));
            }
        });
        return candidates;
    }

    private String pathAsUsed(Variable part) {
        return part.path()
                + (part instanceof Variable.Array array && array.isMatrix() && !variables.contains(part)
                        ? TRANSPOSED
                        : "");
    }

    /** Vectors of one length are one table. So are a vector of times and a matrix that fits it in just one way. */
    private static List<List<Variable>> tables(List<Variable> members) {
        if (members.size() == 2
                && members.get(0) instanceof Variable.Array one
                && members.get(1) instanceof Variable.Array other) {
            Variable.Array time = one.isMatrix() ? other : one;
            Variable.Array matrix = one.isMatrix() ? one : other;
            if (matrix.isMatrix()
                    && !matrix.text()
                    && time.columns() == 1
                    && new Column(0, List.of(time.name())).isCalled(Column.TIME_NAMES)
                    && (matrix.rows() == time.rows()) != (matrix.columns() == time.rows())) {
                return List.of(List.of(time, matrix.rows() == time.rows() ? matrix : matrix.transposed()));
            }
        }
        Map<String, List<Variable>> tables = new LinkedHashMap<>();
        for (Variable member : members) {
            String key =
                    member instanceof Variable.Array array && array.columns() == 1 ? "/" + array.rows() : member.name();
            tables.computeIfAbsent(key, unused -> new ArrayList<>()).add(member);
        }
        return tables.values().stream()
                .filter(parts -> !parts.stream().allMatch(part -> part instanceof Variable.Array array && array.text()))
                .toList();
    }

    private Candidate named(String name, List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> isSame(candidate.name(), name))
                .findFirst()
                .or(() -> variable(name).map(variable -> new Candidate(name, List.of(variable))))
                .orElseGet(() -> new Candidate(
                        name,
                        Arrays.stream(name.split(",", -1))
                                .map(part -> variable(part.strip())
                                        .orElseThrow(() -> fault("there is no dataset " + Spelling.quoted(part)
                                                + ". The file holds: " + listing(candidates))))
                                .toList()));
    }

    private Optional<Variable> variable(String name) {
        Optional<Variable> found = variables.stream()
                .filter(variable -> isSame(variable.path(), name))
                .filter(variable ->
                        !(variable instanceof Variable.Array array) || (array.rows() > 0 && array.columns() > 0))
                .findFirst();
        return found.isPresent() || !name.endsWith(TRANSPOSED)
                ? found
                : variable(name.substring(0, name.length() - TRANSPOSED.length()))
                        .map(variable -> variable instanceof Variable.Array array && array.isMatrix()
                                ? array.transposed()
                                : variable);
    }

    /** MATLAB's users write s.x, and HDF5's /s/x. */
    private static boolean isSame(String path, String name) {
        return path.equals(name.replaceAll("^/|/$", ""))
                || path.replace('/', '.').equals(name);
    }

    private static String listing(List<Candidate> candidates) {
        return candidates.stream()
                        .limit(16)
                        .map(candidate -> "\"" + candidate.name() + "\" (" + candidate.shape() + ")")
                        .collect(Collectors.joining(", "))
                + (candidates.size() > 16 ? ", and " + (candidates.size() - 16) + " more" : "")
                + ". Names joined by commas are read side by side.";
    }

    private static String title(String name) {
        return name.isEmpty() ? "the array" : Spelling.quoted(name);
    }

    private InputException fault(String message) {
        return new InputException(file + ": " + message);
    }
}
