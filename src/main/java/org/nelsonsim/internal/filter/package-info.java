/** The Kalman filter of a particle in a harmonic trap, as a camera sees it, and the fit of its calibration. */
@NullMarked
package org.nelsonsim.internal.filter;

import org.jspecify.annotations.NullMarked;
