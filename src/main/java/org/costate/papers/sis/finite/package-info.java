/** The SIS population of N identical agents, solved exactly as a birth-death chain. */
@NullMarked
package org.costate.papers.sis.finite;

import org.jspecify.annotations.NullMarked;
