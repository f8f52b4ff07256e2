/** Benchmarks and replications of a scenario, and the statistics that compare them. */
@NullMarked
package org.costate.study;

import org.jspecify.annotations.NullMarked;
