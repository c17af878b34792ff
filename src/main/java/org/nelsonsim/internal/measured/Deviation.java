package org.nelsonsim.internal.measured;

/**
 * A way in which innovations e may differ from independent unit normals. Each has two weights a and b, which are known before
 * the frame is seen, so that the sum of a·e + b(e² − 1) has a mean of 0 and the variance Σa² + 2b².
 */
public enum Deviation {
    MEAN,
    VARIANCE,
    /** The weight is the innovation one frame earlier, and so for the next three. */
    LAG_1,
    LAG_2,
    LAG_3,
    LAG_4,
    /** The weight is the mean of about 8 earlier innovations, and so for the next two. They show slow drift. */
    DRIFT_8,
    DRIFT_64,
    DRIFT_512,
    /** The weights are those of a small change of the gain, and so for the next two. */
    GAIN,
    DIFFUSION,
    DRAG,
    /** The weight is a Hermite polynomial of the predicted position, which shows a force that is not linear. */
    QUADRATIC,
    CUBIC;

    /** Its index in the arrays of weights and sums, which are never stored. */
    @SuppressWarnings("EnumOrdinal")
    int place() {
        return ordinal();
    }

    /** About how many frames back it looks. */
    int memory() {
        return switch (this) {
            case DRIFT_8 -> 8;
            case DRIFT_64 -> 64;
            case DRIFT_512 -> 512;
            default -> 1;
        };
    }

    /** Whether its weight follows the position, which leaves a bias of the order of 1/√(relaxation times) in its test. */
    boolean followsPosition() {
        return compareTo(GAIN) >= 0 && this != DIFFUSION;
    }
}
