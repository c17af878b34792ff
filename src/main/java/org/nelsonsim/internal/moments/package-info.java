/** A Gaussian state in a harmonic trap that moves, sags or is warm: its moment equations, and ensembles of its linear equations. */
@NullMarked
package org.nelsonsim.internal.moments;

import org.jspecify.annotations.NullMarked;
