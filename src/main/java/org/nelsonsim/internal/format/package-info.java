/** The formats in which laboratories save their data, each read as a {@code DataTable}. */
@NullMarked
package org.nelsonsim.internal.format;

import org.jspecify.annotations.NullMarked;
