/** What is found from measured tracks: their innovations, their moments over the cycle, the work, and the rival protocols. */
@NullMarked
package org.nelsonsim.internal.measured;

import org.jspecify.annotations.NullMarked;
