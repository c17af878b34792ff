/** Walls, passages, stops and integrals along the paths, for an equation of formulas or of lambdas. */
@NullMarked
package org.nelsonsim.internal.path;

import org.jspecify.annotations.NullMarked;
