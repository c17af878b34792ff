package org.nelsonsim.internal.plan;

import java.util.Arrays;
import org.nelsonsim.validate.Family;

/** How a run's false-alarm rate is shared among its statistical checks. Ensembles and measured tracks never run together. */
public enum AlarmShare {
    VARIANCE(0.5),
    COVARIANCE(0.2),
    MEAN(0.1),
    DISTRIBUTION(0.1),
    BLOCKS(0.05),
    INDEPENDENCE(0.05),
    /** A classical system has one ensemble, so this and the next take the place of the independence. */
    WORK(0.025),
    JARZYNSKI(0.025),
    /** This and all that follow are for measured tracks. */
    DATA_VARIANCE(0.12),
    DATA_MEAN(0.03),
    DATA_COVARIANCE(0.05),
    DATA_DIFFUSION(0.05),
    DATA_DISTRIBUTION(0.03),
    DATA_END(0.1),
    /** The gain is what data resolve least, so it has the largest share. */
    INNOVATION_GAIN(0.3),
    INNOVATION_DIFFUSION(0.08),
    INNOVATION_MEAN(0.04),
    INNOVATION_VARIANCE(0.04),
    INNOVATION_CORRELATION(0.05),
    INNOVATION_STIFFNESS(0.05),
    INNOVATION_LINEARITY(0.02),
    INNOVATION_DISTRIBUTION(0.02),
    INNOVATION_PROTOCOL(0.02);

    private final double share;

    AlarmShare(double share) {
        this.share = share;
    }

    public static double sum(AlarmShare... shares) {
        return Arrays.stream(shares).mapToDouble(one -> one.share).reduce(0, Double::sum);
    }

    /** For one of the routes that split this share evenly, and its tests. */
    public Family family(double falseAlarmRate, int routes, int tests) {
        return new Family(falseAlarmRate, share / routes, tests);
    }
}
