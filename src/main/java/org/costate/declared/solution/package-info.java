/** The benchmarks of a declared model, through all eras. */
@NullMarked
package org.costate.declared.solution;

import org.jspecify.annotations.NullMarked;
