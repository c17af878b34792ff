/** Classical particles in any potential: their densities on a grid, and their paths. */
@NullMarked
package org.nelsonsim.internal.classical;

import org.jspecify.annotations.NullMarked;
