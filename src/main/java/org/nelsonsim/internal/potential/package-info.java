/** A potential beyond the harmonic one: its terms, where it has features, and its lowest stationary state. */
@NullMarked
package org.nelsonsim.internal.potential;

import org.jspecify.annotations.NullMarked;
