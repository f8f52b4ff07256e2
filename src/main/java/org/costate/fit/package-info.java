/**
 * A fit from start to end: the choice of a likelihood, the estimates, and what to know before
 * trusting them.
 */
@NullMarked
package org.costate.fit;

import org.jspecify.annotations.NullMarked;
