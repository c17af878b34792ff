/** Solvers that produce protocols. Start at {@link org.nelsonsim.optimal.Optimal}. */
@NullMarked
package org.nelsonsim.optimal;

import org.jspecify.annotations.NullMarked;
