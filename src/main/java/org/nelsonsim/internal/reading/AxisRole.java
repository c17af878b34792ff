package org.nelsonsim.internal.reading;

/** How an axis takes part in the protocol. */
enum AxisRole {
    /** It has the centre, the controls and the terms beyond the harmonic trap. */
    FIRST,
    /** It has a stiffness of its own. */
    INDEPENDENT,
    /** Its stiffness follows the first axis's in proportion. */
    FOLLOWING
}
