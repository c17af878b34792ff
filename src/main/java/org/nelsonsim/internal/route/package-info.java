/** The independent ways to solve a system: equations, the wave on a grid, ensembles of paths, and measured tracks. */
@NullMarked
package org.nelsonsim.internal.route;

import org.jspecify.annotations.NullMarked;
