/**
 * The figures and numbers of Hardel, Manfredi, Hervieux and Goerlich. {@link org.nelsonsim.internal.paper.Catalogue} lists the
 * protocols, and {@link org.nelsonsim.internal.paper.Paper} runs and reports them.
 */
@NullMarked
package org.nelsonsim.internal.paper;

import org.jspecify.annotations.NullMarked;
