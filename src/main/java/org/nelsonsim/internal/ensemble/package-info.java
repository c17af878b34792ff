/** The engine of the two ensemble routes; nothing here knows of traps. An {@code Integrator} turns a drift into steps, and {@code Ensemble} pushes blocks of paths through them. */
@NullMarked
package org.nelsonsim.internal.ensemble;

import org.jspecify.annotations.NullMarked;
