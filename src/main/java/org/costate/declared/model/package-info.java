/** Models that users write themselves, as formulas. */
@NullMarked
package org.costate.declared.model;

import org.jspecify.annotations.NullMarked;
