package org.nelsonsim.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Spelling;

/**
 * Reads a formula by recursive descent. Powers bind tighter than a sign, so −2^2 is −4, and nothing is multiplied
 * without a star, so the typo {@code tt} is an error.
 */
public final class FormulaParser {
    private static final int MOST_CHARACTERS = 10_000;
    private static final int MOST_LEVELS = 100;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final String text;
    private final List<String> variables;
    private final Map<String, Double> constants;
    private final String key;
    private int position;
    private int level;

    public FormulaParser(String text, List<String> variables, String key) {
        this(text, variables, Map.of(), key);
    }

    /** With named numbers, which become part of the formula. */
    public FormulaParser(String text, List<String> variables, Map<String, Double> constants, String key) {
        this.constants = constants;
        this.text = text.replace('−', '-').replace('·', '*').replace('×', '*').replace('\u00a0', ' ');
        this.variables = variables;
        this.key = key;
    }

    /** Whether a name already means something in every formula. A variable may hide e, which exp(1) also gives. */
    public static boolean isReserved(String name) {
        return List.of("t", "pi", "π", "τ", "min", "max").contains(name)
                || Stream.of(Elementary.values())
                        .anyMatch(function -> function.toString().equals(name));
    }

    public Formula parse() {
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException(
                    key, key + " is past the limit of " + Digits.count(MOST_CHARACTERS) + " characters. Shorten it.");
        }
        Formula formula = sum();
        if (position < text.length()) {
            throw unexpected();
        }
        return formula;
    }

    private Formula sum() {
        Formula formula = product();
        for (boolean plus = accept("+"); plus || accept("-"); plus = accept("+")) {
            formula = operation(plus ? Operator.PLUS : Operator.MINUS, formula, product());
        }
        return formula;
    }

    private Formula product() {
        Formula formula = signed();
        for (boolean times = accept("*"); times || accept("/"); times = accept("*")) {
            formula = operation(times ? Operator.TIMES : Operator.OVER, formula, signed());
        }
        return formula;
    }

    private Formula signed() {
        if (level++ > MOST_LEVELS) {
            throw fault("it is past the limit of " + MOST_LEVELS + " levels. Nest it less deeply.");
        }
        Formula formula;
        if (accept("-")) {
            formula = operation(Operator.MINUS, new Formula.Constant(0), signed());
        } else if (accept("+")) {
            formula = signed();
        } else {
            formula = atom();
            if (accept("^") || accept("**")) {
                formula = operation(Operator.POWER, formula, signed());
            }
        }
        level--;
        return formula;
    }

    private Formula atom() {
        if (accept("(")) {
            return closed(sum());
        }
        String number = match(NUMBER);
        if (number != null) {
            return new Formula.Constant(Double.parseDouble(number));
        }
        String name = match(NAME);
        if (name == null) {
            throw fault("a number, a name or \"(\" is missing"
                    + (position < text.length() ? " before " + rest() : " at the end") + ". Add it.");
        }
        return named(name.equals("τ") ? "tau" : name);
    }

    private Formula named(String name) {
        if (variables.contains(name)) {
            return new Formula.Variable(variables.indexOf(name));
        }
        if (constants.containsKey(name)) {
            return new Formula.Constant(constants.get(name));
        }
        if (name.equals("pi") || name.equals("π") || name.equals("e")) {
            return new Formula.Constant(name.equals("e") ? Math.E : Math.PI);
        }
        if (name.equals("min") || name.equals("max")) {
            open(name);
            Formula first = sum();
            if (!accept(",")) {
                throw fault(name + " takes two values. Write " + name + "(a, b).");
            }
            return closed(operation(name.equals("min") ? Operator.MIN : Operator.MAX, first, sum()));
        }
        List<String> known = new ArrayList<>(variables);
        known.addAll(constants.keySet());
        known.addAll(List.of("pi", "e", "min", "max"));
        for (Elementary function : Elementary.values()) {
            if (function.toString().equals(name)) {
                open(name);
                Formula argument = closed(sum());
                return folded(new Formula.Call(function, argument), argument instanceof Formula.Constant);
            }
            known.add(function.toString());
        }
        position -= name.length();
        throw fault("unknown name " + Spelling.quoted(name) + ". " + Spelling.advice(name, known));
    }

    private void open(String function) {
        if (!accept("(")) {
            throw fault(function + " needs round brackets. Write " + function + "(...).");
        }
    }

    private Formula closed(Formula formula) {
        if (!accept(")")) {
            throw position < text.length() ? unexpected() : fault("a bracket is never closed. Add \")\".");
        }
        return formula;
    }

    private static Formula operation(Operator operator, Formula left, Formula right) {
        return folded(
                new Formula.Operation(operator, left, right),
                left instanceof Formula.Constant && right instanceof Formula.Constant);
    }

    private static Formula folded(Formula formula, boolean constant) {
        return constant ? new Formula.Constant(formula.value(new double[0])) : formula;
    }

    private boolean accept(String symbol) {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        boolean found = text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    private @Nullable String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher.group();
    }

    private InputException unexpected() {
        String remedy = switch (text.charAt(position)) {
            case ',' -> "Write decimals with a point.";
            case ')' -> "Remove the bracket, or open it.";
            default -> "Join terms with + - * / or ^; a product needs its *.";
        };
        return fault("unexpected " + rest() + ". " + remedy);
    }

    private String rest() {
        return Spelling.quoted(text.substring(position, Math.min(text.length(), position + 12)));
    }

    private InputException fault(String message) {
        return new InputException(key, "in the formula " + key + ", at character " + (position + 1) + ": " + message);
    }
}
