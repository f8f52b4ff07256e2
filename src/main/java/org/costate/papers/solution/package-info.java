/** The benchmarks of the built-in models, through all eras. */
@NullMarked
package org.costate.papers.solution;

import org.jspecify.annotations.NullMarked;
