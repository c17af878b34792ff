/** Opening text files, parsing TOML, and wording what is wrong with them. */
@NullMarked
package org.nelsonsim.internal.text;

import org.jspecify.annotations.NullMarked;
