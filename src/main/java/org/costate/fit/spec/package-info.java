/** What a fit file asks for: its keys, its data and its unknowns, as checked records. */
@NullMarked
package org.costate.fit.spec;

import org.jspecify.annotations.NullMarked;
