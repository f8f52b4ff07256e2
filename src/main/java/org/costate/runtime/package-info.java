/**
 * What every job needs from the machine: cores, memory, a sign of progress, and a way to refuse.
 */
@NullMarked
package org.costate.runtime;

import org.jspecify.annotations.NullMarked;
