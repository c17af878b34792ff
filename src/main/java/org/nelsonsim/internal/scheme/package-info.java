/** The equation, and one file for each scheme that turns it into steps. Start at {@code Integrator}. */
@NullMarked
package org.nelsonsim.internal.scheme;

import org.jspecify.annotations.NullMarked;
