/** The keys of a scenario file, and the forms of their values. */
@NullMarked
package org.costate.scenario.keys;

import org.jspecify.annotations.NullMarked;
