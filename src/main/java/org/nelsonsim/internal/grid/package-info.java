/** Chooses the points and the steps of a wave, and solves it a second time to confirm them. */
@NullMarked
package org.nelsonsim.internal.grid;

import org.jspecify.annotations.NullMarked;
