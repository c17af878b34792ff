/**
 * The inner loops, each in a scalar and a vector form that give the same bits. Not part of the API. The scalar form is
 * the one to read.
 */
@NullMarked
package org.nelsonsim.internal.kernel;

import org.jspecify.annotations.NullMarked;
