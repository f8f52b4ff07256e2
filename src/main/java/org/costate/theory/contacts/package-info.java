/** The infinite population that chooses its contacts: steady states, paths and the planner. */
@NullMarked
package org.costate.theory.contacts;

import org.jspecify.annotations.NullMarked;
