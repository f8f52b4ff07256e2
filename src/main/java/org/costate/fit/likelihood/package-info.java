/**
 * The likelihood of the data: along the mean field, or over the agents' own luck, exactly or by a
 * particle filter.
 */
@NullMarked
package org.costate.fit.likelihood;

import org.jspecify.annotations.NullMarked;
