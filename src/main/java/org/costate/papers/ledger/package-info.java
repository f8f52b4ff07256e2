/** How the exact engines accrue payoffs without touching every agent at every transition. */
@NullMarked
package org.costate.papers.ledger;

import org.jspecify.annotations.NullMarked;
