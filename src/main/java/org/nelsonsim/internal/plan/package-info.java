/** What a run asks of a model: routes, studies and criteria, and the results that pass between them. */
@NullMarked
package org.nelsonsim.internal.plan;

import org.jspecify.annotations.NullMarked;
