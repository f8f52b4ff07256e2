/** Recurrent infection with treatment and prevention. */
@NullMarked
package org.costate.model.sis;

import org.jspecify.annotations.NullMarked;
