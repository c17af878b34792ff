/** Tables as users save them. {@code TextTable} streams any that is text. */
@NullMarked
package org.nelsonsim.internal.table;

import org.jspecify.annotations.NullMarked;
