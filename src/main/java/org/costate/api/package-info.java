/**
 * Costate from Java. This package is the whole library interface, and stays compatible between
 * releases. Start with {@link org.costate.api.Simulation}.
 */
@NullMarked
package org.costate.api;

import org.jspecify.annotations.NullMarked;
