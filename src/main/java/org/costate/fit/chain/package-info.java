/**
 * The finite population as a Markov chain of counts, which a likelihood can copy and play on from
 * any state.
 */
@NullMarked
package org.costate.fit.chain;

import org.jspecify.annotations.NullMarked;
