/** The one runner of ensembles: blocks of paths, batches, checkpoints and half-step coupling. Start at {@code Ensemble}. */
@NullMarked
package org.nelsonsim.internal.engine;

import org.jspecify.annotations.NullMarked;
