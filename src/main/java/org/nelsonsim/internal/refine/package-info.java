/** Improves a protocol on the true system, by least squares on any model's deterministic route. */
@NullMarked
package org.nelsonsim.internal.refine;

import org.jspecify.annotations.NullMarked;
