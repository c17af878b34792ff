/** The ensemble of a typed equation: its paths, the choice of its step and size, its error bars and its checks. */
@NullMarked
package org.nelsonsim.internal.sampling;

import org.jspecify.annotations.NullMarked;
