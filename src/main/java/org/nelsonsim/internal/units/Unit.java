package org.nelsonsim.internal.units;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A unit: a power of ten and a further factor times SI, and its powers of kg, m, s, K, V, cycles and radians. */
public record Unit(int decade, double factor, List<Integer> powers) {
    static final double ATOMIC_MASS = 1.66053906892e-27;

    private static final Map<String, Integer> PREFIXES = Map.ofEntries(
            Map.entry("a", -18),
            Map.entry("f", -15),
            Map.entry("p", -12),
            Map.entry("n", -9),
            Map.entry("u", -6),
            Map.entry("m", -3),
            Map.entry("c", -2),
            Map.entry("k", 3),
            Map.entry("M", 6),
            Map.entry("G", 9),
            Map.entry("T", 12));
    private static final Pattern TERM = Pattern.compile(
            "\\s*([/*.·⋅]?)\\s*(?:\\(([^()]+)\\)|(\\p{L}+|1))(?:(?:\\^|\\*\\*)?[({]?([+-]?\\d)[)}]?(?<![({]..)|\\^[({]([+-]?\\d)[)}])?\\s*");
    private static final Map<String, Unit> SYMBOLS = symbols();

    private static Map<String, Unit> symbols() {
        Map<String, Unit> symbols = new HashMap<>();
        define(symbols, "1 S Sa sample samples quanta phonons", "", of(0, 1));
        define(symbols, "S Sa", "kMG", of(0, 1));
        define(symbols, "g", "pnumk", of(-3, 1, 1));
        define(symbols, "u amu Da", "", of(0, ATOMIC_MASS, 1));
        define(symbols, "m", "pnumc", of(0, 1, 0, 1));
        define(symbols, "micron microns micrometer micrometre", "", of(-6, 1, 0, 1));
        define(symbols, "meter meters metre metres", "", of(0, 1, 0, 1));
        define(symbols, "bohr", "", of(-11, 5.29177210544, 0, 1));
        define(symbols, "s sec", "fpnum", of(0, 1, 0, 0, 1));
        define(symbols, "second seconds", "", of(0, 1, 0, 0, 1));
        define(symbols, "millisecond milliseconds", "", of(-3, 1, 0, 0, 1));
        define(symbols, "microsecond microseconds", "", of(-6, 1, 0, 0, 1));
        define(symbols, "min", "", of(0, 60, 0, 0, 1));
        define(symbols, "K", "num", of(0, 1, 0, 0, 0, 1));
        define(symbols, "V", "umk", of(0, 1, 0, 0, 0, 0, 1));
        define(symbols, "Hz", "mkMGT", of(0, 1, 0, 0, -1, 0, 0, 1));
        define(symbols, "rad", "kMG", of(0, 1, 0, 0, 0, 0, 0, 0, 1));
        define(symbols, "N", "afpnum", of(0, 1, 1, 1, -2));
        define(symbols, "J", "", of(0, 1, 1, 2, -2));
        define(symbols, "eV", "num", of(-19, 1.602176634, 1, 2, -2));
        define(symbols, "Pa", "um", of(0, 1, 1, -1, -2));
        define(symbols, "Pas", "um", of(0, 1, 1, -1, -1));
        define(symbols, "P", "c", of(-1, 1, 1, -1, -1));
        return Map.copyOf(symbols);
    }

    private static Unit of(int decade, double factor, int... powers) {
        return new Unit(
                decade, factor, Arrays.stream(Arrays.copyOf(powers, 7)).boxed().toList());
    }

    private static void define(Map<String, Unit> symbols, String names, String prefixes, Unit unit) {
        for (String name : names.split(" ", -1)) {
            symbols.put(name, unit);
            prefixes.chars()
                    .mapToObj(Character::toString)
                    .forEach(prefix ->
                            symbols.put(prefix + name, unit.times(of(PREFIXES.getOrDefault(prefix, 0), 1), 1)));
        }
    }

    /** Empty if the text is no unit, or none that is certain. */
    public static Optional<Unit> parse(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('μ', 'u')
                .replace('Μ', 'U')
                .replace('−', '-')
                .replace("a0", "bohr")
                .strip();
        // Capitals alone, as in a header, have lost their case, and MS is then a millisecond.
        boolean caseless = plain.equals(plain.toUpperCase(Locale.ROOT));
        Matcher matcher = TERM.matcher(plain);
        Unit product = of(0, 1);
        for (int at = 0; at < plain.length(); at = matcher.end()) {
            if (plain.length() > 60 || !matcher.region(at, plain.length()).lookingAt()) {
                return Optional.empty();
            }
            Optional<Unit> term =
                    matcher.group(2) != null ? parse(matcher.group(2)) : symbol(matcher.group(3), caseless);
            if (term.isEmpty()) {
                return term;
            }
            int power = Integer.parseInt(
                    Objects.requireNonNullElse(matcher.group(4), Objects.requireNonNullElse(matcher.group(5), "1")));
            product = product.times(term.get(), matcher.group(1).equals("/") ? -power : power);
        }
        return plain.isEmpty() ? Optional.empty() : Optional.of(product);
    }

    /** A wrong letter case is forgiven where only one unit fits: khz is, and mhz is not. */
    private static Optional<Unit> symbol(String name, boolean caseless) {
        if (SYMBOLS.containsKey(name) && !(caseless && name.matches("M?S"))) {
            return Optional.of(SYMBOLS.get(name));
        }
        List<Unit> near = SYMBOLS.entrySet().stream()
                .filter(entry ->
                        entry.getKey().equalsIgnoreCase(name) && !entry.getKey().endsWith("S"))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                decade + power * other.decade,
                factor * StrictMath.pow(other.factor, power),
                IntStream.range(0, powers.size())
                        .mapToObj(i -> powers.get(i) + power * other.powers.get(i))
                        .toList());
    }

    public boolean measures(Dimension dimension) {
        return Stream.of(dimension.example(), dimension == Dimension.SAMPLE_RATE ? "1/s" : "")
                .flatMap(name -> parse(name).stream())
                .anyMatch(unit -> unit.powers.equals(powers));
    }

    /** Shifts the decimal point exactly, so that 6 ms is the double 0.006. */
    double inSi(BigDecimal number) {
        return Double.parseDouble(number.scaleByPowerOfTen(decade).toString()) * factor;
    }
}
