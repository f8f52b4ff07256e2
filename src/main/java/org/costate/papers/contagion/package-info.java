/**
 * What {@code sis} and {@code sir} share: treatment and prevention as bang-bang choices at given
 * prices.
 */
@NullMarked
package org.costate.papers.contagion;

import org.jspecify.annotations.NullMarked;
