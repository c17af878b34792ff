/**
 * Ensembles of stochastic differential equations; nothing here knows of traps. A {@link org.nelsonsim.sde.Scheme} turns
 * a drift into steps, and {@link org.nelsonsim.sde.Ensemble} pushes blocks of paths through them.
 */
@NullMarked
package org.nelsonsim.sde;

import org.jspecify.annotations.NullMarked;
