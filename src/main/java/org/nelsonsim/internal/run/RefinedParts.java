package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The start of the names of a refined run's stored parts. It holds the correction, so another process can rebuild an ensemble
 * without refining again, and work under another correction or plan is never taken up.
 */
final class RefinedParts {
    private RefinedParts() {}

    static String prefix(List<double[]> coefficients, int fingerprint) {
        return coefficients.stream()
                        .map(own ->
                                Arrays.stream(own).mapToObj(Double::toHexString).collect(Collectors.joining(",")))
                        .collect(Collectors.joining(";"))
                + "@" + fingerprint + "/";
    }

    static String prefixOf(String part) {
        return part.substring(0, part.indexOf('/') + 1);
    }

    static List<double[]> coefficients(String prefix) {
        return Stream.of(prefix.substring(0, prefix.indexOf('@')).split(";", -1))
                .map(own -> Stream.of(own.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
