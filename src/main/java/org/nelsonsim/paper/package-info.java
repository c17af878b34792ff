/**
 * The figures and numbers of Hardel, Manfredi, Hervieux and Goerlich. {@link org.nelsonsim.paper.Catalogue} lists the
 * protocols, and {@link org.nelsonsim.paper.Paper} runs and reports them.
 */
@NullMarked
package org.nelsonsim.paper;

import org.jspecify.annotations.NullMarked;
