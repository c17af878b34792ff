/**
 * Stiffness against time. A {@link org.nelsonsim.protocol.Protocol} is given by one quantity, and {@link
 * org.nelsonsim.protocol.Bridge} derives the rest; {@link org.nelsonsim.protocol.Protocols} has the named ones.
 */
@NullMarked
package org.nelsonsim.protocol;

import org.jspecify.annotations.NullMarked;
