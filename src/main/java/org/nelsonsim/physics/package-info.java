/**
 * The equations of the analogy, in any consistent units. {@link org.nelsonsim.physics.Particle} has the bridge between
 * the quantum and the classical trap.
 */
@NullMarked
package org.nelsonsim.physics;

import org.jspecify.annotations.NullMarked;
