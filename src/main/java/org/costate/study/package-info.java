/** Runs a study: its points as tasks, where those are computed, and the journal that keeps them. */
@NullMarked
package org.costate.study;

import org.jspecify.annotations.NullMarked;
