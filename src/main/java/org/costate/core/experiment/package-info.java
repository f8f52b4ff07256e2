/** One scenario's replications, and the statistics that are folded from them. */
@NullMarked
package org.costate.core.experiment;

import org.jspecify.annotations.NullMarked;
