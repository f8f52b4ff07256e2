/** Treatment that confers immunity. */
@NullMarked
package org.costate.model.sir;

import org.jspecify.annotations.NullMarked;
