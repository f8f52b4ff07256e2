/** What every economy has: states, transitions, choices, and the rule by which an agent chooses. */
@NullMarked
package org.costate.core.model;

import org.jspecify.annotations.NullMarked;
