package org.nelsonsim.internal.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;

/** Keys arranged by their tables, to look up a dotted path and to refuse an unknown one. */
final class KeyTree {
    private static final String ANY_NAME = "*";

    private final Map<String, KeyTree> children = new LinkedHashMap<>();

    /** A node may be both a key and a table, for a value that can be given either way. */
    private Optional<Key> key = Optional.empty();

    private KeyTree() {}

    static KeyTree of(List<Key> keys) {
        KeyTree root = new KeyTree();
        for (Key key : keys) {
            KeyTree node = root;
            for (String name : names(key.path())) {
                node = node.children.computeIfAbsent(name, absent -> new KeyTree());
            }
            if (node.key.isPresent()) {
                throw new IllegalArgumentException(key.path() + " is listed twice");
            }
            node.key = Optional.of(key);
        }
        return root;
    }

    Optional<Key> key(String path) {
        return node(path).flatMap(node -> node.key);
    }

    boolean isTable(String path) {
        return node(path).filter(KeyTree::isTable).isPresent();
    }

    /** Refuses a path that no scenario could have. {@code givenAsTable} says whether its value is a TOML table. */
    void check(String path, boolean givenAsTable) {
        List<String> names = names(path);
        KeyTree table = this;
        for (int depth = 0; depth < names.size(); depth++) {
            boolean last = depth == names.size() - 1;
            boolean needsTable = !last || (depth == 0 && givenAsTable);
            KeyTree child = table.child(names.get(depth));
            if (child == null || (needsTable && !child.isTable())) {
                throw depth == 0 && needsTable ? unknownTable(path) : unknownKey(path, depth, table);
            }
            table = child;
        }
        if (table.key.isEmpty() && !givenAsTable) {
            throw new InputException(
                    path, path + " must be a table. Write [" + path + "] on a line of its own, and its keys below.");
        }
    }

    private InputException unknownTable(String path) {
        String name = names(path).get(0);
        List<String> tables = childNames(KeyTree::isTable).stream().sorted().toList();
        return new InputException(
                path, "unknown table " + Spelling.quoted(name) + ". " + Spelling.advice(name, tables));
    }

    /** The first {@code depth} names of the path lead to {@code table}. */
    private InputException unknownKey(String path, int depth, KeyTree table) {
        List<String> names = names(path);
        String name = String.join(".", names.subList(depth, names.size()));
        String place = depth == 0 ? "at the top" : "in [" + String.join(".", names.subList(0, depth)) + "]";
        List<String> homes =
                tablesWith(name, "").sorted().map(KeyTree::describe).toList();
        String advice = homes.isEmpty()
                ? Spelling.advice(name, table.childNames(child -> depth > 0 || child.key.isPresent()))
                : "Move it to " + String.join(" or ", homes) + ".";
        return new InputException(path, "unknown key " + Spelling.quoted(name) + " " + place + ". " + advice);
    }

    /** The paths of the tables, from this one down, that have a key of this name. */
    private Stream<String> tablesWith(String name, String ownPath) {
        KeyTree named = children.get(name);
        return Stream.concat(
                named != null && named.key.isPresent() ? Stream.of(ownPath) : Stream.empty(),
                children.entrySet().stream()
                        .flatMap(child -> child.getValue()
                                .tablesWith(name, (ownPath.isEmpty() ? "" : ownPath + ".") + child.getKey())));
    }

    private static String describe(String table) {
        return table.isEmpty() ? "the top, above all tables" : "[" + table.replace(ANY_NAME, "NAME") + "]";
    }

    private List<String> childNames(Predicate<KeyTree> wanted) {
        return children.entrySet().stream()
                .filter(child -> wanted.test(child.getValue()))
                .map(child -> child.getKey().replace(ANY_NAME, "NAME"))
                .toList();
    }

    private boolean isTable() {
        return !children.isEmpty();
    }

    private @Nullable KeyTree child(String name) {
        return children.getOrDefault(name, children.get(ANY_NAME));
    }

    private Optional<KeyTree> node(String path) {
        KeyTree node = this;
        for (String name : names(path)) {
            node = node.child(name);
            if (node == null) {
                return Optional.empty();
            }
        }
        return Optional.of(node);
    }

    private static List<String> names(String path) {
        return List.of(path.split("\\.", -1));
    }
}
