/** The random numbers of each block of paths, and the threads that draw them. Start at {@code Streams}. */
@NullMarked
package org.nelsonsim.internal.noise;

import org.jspecify.annotations.NullMarked;
