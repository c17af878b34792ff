/** A stochastic differential equation as a user typed it, and what is to be observed of it. */
@NullMarked
package org.nelsonsim.internal.equation;

import org.jspecify.annotations.NullMarked;
