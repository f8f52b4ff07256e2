/** Choosing contacts in discrete time: steady states, paths and planner. */
@NullMarked
package org.costate.papers.contacts;

import org.jspecify.annotations.NullMarked;
