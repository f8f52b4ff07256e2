/** Models that users write themselves, as formulas. */
@NullMarked
package org.costate.model.declared;

import org.jspecify.annotations.NullMarked;
