/** Pure and mixed quantum states on an even grid that travels with their mean position and momentum. */
@NullMarked
package org.nelsonsim.internal.comoving;

import org.jspecify.annotations.NullMarked;
