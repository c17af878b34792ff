/** Runs any model: its routes, then its studies, then its criteria. It holds no physics. */
@NullMarked
package org.nelsonsim.internal.run;

import org.jspecify.annotations.NullMarked;
