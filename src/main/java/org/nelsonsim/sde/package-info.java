/** Ensembles of any stochastic differential equation; nothing here knows of traps. Start at {@link org.nelsonsim.sde.Simulation}. */
@NullMarked
package org.nelsonsim.sde;

import org.jspecify.annotations.NullMarked;
