/** Numerical tools that know no physics, and give the same bits on every JDK. Not part of the API. */
@NullMarked
package org.nelsonsim.internal.numerics;

import org.jspecify.annotations.NullMarked;
