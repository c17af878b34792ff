/** Spectral elements: piecewise polynomials on cells of any length, and the banded matrices that they lead to. */
@NullMarked
package org.nelsonsim.internal.mesh;

import org.jspecify.annotations.NullMarked;
