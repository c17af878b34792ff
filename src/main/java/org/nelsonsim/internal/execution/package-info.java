/** The public {@code Execution} in the terms of the engine, which lies below the public packages and cannot see them. */
@NullMarked
package org.nelsonsim.internal.execution;

import org.jspecify.annotations.NullMarked;
