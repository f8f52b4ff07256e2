/** Studies: their points as tasks, where those are computed, and the journal that keeps them. */
@NullMarked
package org.costate.sweep;

import org.jspecify.annotations.NullMarked;
