/** The criteria, which turn results into the checks of a verdict. */
@NullMarked
package org.nelsonsim.internal.check;

import org.jspecify.annotations.NullMarked;
