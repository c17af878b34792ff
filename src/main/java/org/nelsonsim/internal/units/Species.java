package org.nelsonsim.internal.units;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;

/** The masses of particles that are commonly trapped. */
public final class Species {
    private static final double ELECTRON = 5.485799090e-4;

    /** Atomic masses in u, from the Atomic Mass Evaluation, to 1e-6 u. */
    private static final String ISOTOPES = """
            H1 1.007825 He3 3.016029 He4 4.002603 Li6 6.015123 Li7 7.016003 Be9 9.012183 Na23 22.989769
            Mg24 23.985042 Mg25 24.985837 Al27 26.981538 K39 38.963706 K40 39.963998 K41 40.961825
            Ca40 39.962591 Ca43 42.958766 Cr52 51.940505 Rb85 84.911790 Rb87 86.909181
            Sr84 83.913419 Sr86 85.909261 Sr87 86.908877 Sr88 87.905612 Cd111 110.904184 Cs133 132.905452
            Ba133 132.906007 Ba137 136.905827 Ba138 137.905247
            Dy160 159.925204 Dy161 160.926939 Dy162 161.926805 Dy163 162.928737 Dy164 163.929181
            Er166 165.930301 Er167 166.932056 Er168 167.932378 Er170 169.935472
            Yb168 167.933891 Yb170 169.934767 Yb171 170.936332 Yb172 171.936387 Yb173 172.938216 Yb174 173.938868 Yb176 175.942575
            Hg199 198.968281""";

    private static final Pattern NAME = Pattern.compile("(\\d*)([a-z]+)(\\d*)(\\+?)");

    private Species() {}

    /** In kg. It takes Rb87, 87Rb, Rb-87 and ⁸⁷Rb; a + is one electron less. Na and Cs need no number. */
    public static double mass(String text) {
        String name = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s\\-−_^]", "");
        if (name.matches("e|electron|positron")) {
            return ELECTRON * Unit.ATOMIC_MASS;
        }
        Matcher matcher = NAME.matcher(name.equals("proton") ? "h1+" : name);
        String[] words = ISOTOPES.split("\\s+", -1);
        Map<String, Double> masses = new LinkedHashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            masses.put(words[i], Double.parseDouble(words[i + 1]));
        }
        List<String> isotopes = matcher.matches()
                ? masses.keySet().stream()
                        .filter(isotope -> isotope.replaceAll("\\d", "").equalsIgnoreCase(matcher.group(2)))
                        .toList()
                : List.of();
        for (String isotope : isotopes) {
            String number = matcher.group(1) + matcher.group(3);
            if (number.isEmpty()
                    ? isotope.matches("Na23|Cs133|Be9|Al27")
                    : isotope.replaceAll("\\D", "").equals(number)) {
                return (masses.getOrDefault(isotope, 0.0) - (matcher.group(4).isEmpty() ? 0 : ELECTRON))
                        * Unit.ATOMIC_MASS;
            }
        }
        throw new InputException(
                "system.species",
                "unknown species " + Spelling.quoted(text) + ". Choose from "
                        + (isotopes.isEmpty()
                                ? "electron, proton, " + String.join(", ", masses.keySet())
                                : String.join(", ", isotopes))
                        + ", or give its mass, as in mass = \"86.909 u\".");
    }
}
