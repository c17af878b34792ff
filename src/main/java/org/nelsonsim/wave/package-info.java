/**
 * The Schrödinger equation on a grid. {@link org.nelsonsim.wave.SplitOperator} orders the steps, {@link
 * org.nelsonsim.wave.Wavefunction} takes them, and {@link org.nelsonsim.wave.DriftField} reads Nelson's drift off it.
 */
@NullMarked
package org.nelsonsim.wave;

import org.jspecify.annotations.NullMarked;
