package org.nelsonsim.internal.check;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.measured.Deviation;
import org.nelsonsim.internal.measured.Innovations;
import org.nelsonsim.internal.measured.Score;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Significance;

/** The checks of every frame against its distribution, given the frames before it. */
record InnovationChecks(Innovations innovations, double rounding, double falseAlarmRate, Units units) {
    private static final String PREFIX = "data.innovations.";

    /** How far rounding to a grid moves a normal's cumulative distribution, with a tenth in hand. */
    static double roundingDistance(double rounding, double width) {
        return 1.1 * rounding / (2 * width * Math.sqrt(2 * Math.PI));
    }

    /**
     * Whether the rounding is no longer like an independent noise. Its error falls as exp(−2π²σ²/h²) with the unforeseen part σ
     * of a step, and must stay under a third of a test's standard error.
     */
    boolean tooCoarse() {
        double steps = Math.max(0, innovations.leastVariance() / (rounding * rounding) - 1.0 / 6);
        return rounding > 0
                && 15 * StrictMath.exp(-2 * Math.PI * Math.PI * steps) * Math.sqrt((double) innovations.count()) > 1;
    }

    List<Check> all() {
        return Stream.of(
                        test(
                                "gain",
                                AlarmShare.INNOVATION_GAIN,
                                overall(Deviation.GAIN),
                                "The frames fit the trap's stiffness"),
                        test(
                                "diffusion",
                                AlarmShare.INNOVATION_DIFFUSION,
                                overall(Deviation.DIFFUSION, Deviation.DRAG),
                                "The frames fit the diffusion"),
                        test(
                                "mean",
                                AlarmShare.INNOVATION_MEAN,
                                withPhases(Deviation.MEAN),
                                "The frames lie about their predictions"),
                        test(
                                "variance",
                                AlarmShare.INNOVATION_VARIANCE,
                                withPhases(Deviation.VARIANCE),
                                "The frames scatter about their predictions as they should"),
                        test(
                                "correlation",
                                AlarmShare.INNOVATION_CORRELATION,
                                Stream.concat(
                                        withPhases(Deviation.LAG_1),
                                        overall(EnumSet.range(Deviation.LAG_2, Deviation.DRIFT_512)
                                                .toArray(Deviation[]::new))),
                                "No frame's surprise foretells a later one's"),
                        test(
                                "stiffness",
                                AlarmShare.INNOVATION_STIFFNESS,
                                innovations.byPhase(Deviation.GAIN).stream(),
                                "The frames fit the stiffness in each part of the cycle"),
                        test(
                                "linearity",
                                AlarmShare.INNOVATION_LINEARITY,
                                overall(Deviation.QUADRATIC, Deviation.CUBIC),
                                "The force is linear in the position"),
                        Optional.of(distribution()))
                .flatMap(Optional::stream)
                .toList();
    }

    private Stream<Score> overall(Deviation... deviations) {
        return Arrays.stream(deviations).map(innovations::overall).flatMap(Optional::stream);
    }

    private Stream<Score> withPhases(Deviation deviation) {
        return Stream.concat(overall(deviation), innovations.byPhase(deviation).stream());
    }

    private Optional<Check> test(String name, AlarmShare share, Stream<Score> tests, String passed) {
        List<Score> scores = tests.toList();
        if (scores.isEmpty()) {
            return Optional.empty();
        }
        int index = Family.worst(scores.stream().map(Score::significance).toList());
        Score worst = scores.get(index);
        return Optional.of(
                new WorstTest(share.family(falseAlarmRate, 1, scores.size()), worst.significance(), index, worst.time())
                        .check(PREFIX + name, Group.AGREEMENT, passed, finding(worst), units));
    }

    private static String finding(Score score) {
        double size = score.estimate();
        boolean more = size > 0;
        return switch (score.deviation()) {
            case MEAN -> "The frames lie " + Digits.brief(size, 2) + " of their scatter from their predictions";
            case VARIANCE ->
                "The frames scatter " + (more ? "more" : "less") + " about their predictions than they should";
            case LAG_1, LAG_2, LAG_3, LAG_4 ->
                "The surprises of nearby frames are " + (more ? "correlated" : "anticorrelated");
            case DRIFT_8, DRIFT_64, DRIFT_512 ->
                more ? "The frames drift away from their predictions" : "The frames wander less than they should";
            case GAIN -> "The frames ask for a " + (more ? "stiffer" : "softer") + " trap";
            case DIFFUSION -> "The frames ask for " + (more ? "more" : "less") + " diffusion";
            case DRAG -> "The frames ask for " + (more ? "more" : "less") + " drag";
            case QUADRATIC -> "The force differs between the two sides of the trap";
            case CUBIC -> "Far from the centre the trap is " + (more ? "softer" : "stiffer") + " than a harmonic one";
        };
    }

    private Check distribution() {
        long[] histogram = innovations.histogram();
        double largest = 0;
        long below = 0;
        for (int bin = 0; bin + 1 < histogram.length; bin++) {
            below += histogram[bin];
            double expected = Significance.normalBelow(bin * Innovations.BIN_WIDTH - Innovations.LARGEST);
            largest = Math.max(largest, Math.abs((double) below / (double) innovations.count() - expected));
        }
        double allowed = roundingDistance(rounding, Math.sqrt(innovations.leastVariance()));
        return new WorstTest(
                        AlarmShare.INNOVATION_DISTRIBUTION.family(falseAlarmRate, 1, 1),
                        Significance.ofDistance(Math.max(0, largest - allowed), innovations.count()),
                        0,
                        Double.NaN)
                .check(
                        PREFIX + "distribution",
                        "The frames' surprises are unit normals",
                        "The frames' surprises are not unit normals");
    }
}
