/** Numbers with units, as people type them. Start at {@code Quantity}. */
@NullMarked
package org.nelsonsim.internal.units;

import org.jspecify.annotations.NullMarked;
