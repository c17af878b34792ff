/**
 * The Schrödinger equation on a grid. {@link org.nelsonsim.internal.wave.Propagator} orders the steps, {@link
 * org.nelsonsim.internal.wave.Wavefunction} takes them, and {@link org.nelsonsim.internal.wave.DriftField} reads Nelson's drift off it.
 */
@NullMarked
package org.nelsonsim.internal.wave;

import org.jspecify.annotations.NullMarked;
