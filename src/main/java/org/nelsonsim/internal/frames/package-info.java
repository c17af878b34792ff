/** Measured tracks: which columns hold them, their order, and their cutting into repeats of the protocol. */
@NullMarked
package org.nelsonsim.internal.frames;

import org.jspecify.annotations.NullMarked;
