/** What follows from a protocol and its routes: costs, robustness, the waveform, the work, and the orders of the schemes. */
@NullMarked
package org.nelsonsim.internal.study;

import org.jspecify.annotations.NullMarked;
