/** What every economy shares: choices, prices and the rule by which an agent decides. */
@NullMarked
package org.costate.model;

import org.jspecify.annotations.NullMarked;
