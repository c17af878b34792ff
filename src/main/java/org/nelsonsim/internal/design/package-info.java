/** The design of a drive: moves of the centre, and widths against damping. */
@NullMarked
package org.nelsonsim.internal.design;

import org.jspecify.annotations.NullMarked;
