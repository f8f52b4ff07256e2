/** The keys of a scenario file, and their reading into a scenario. */
@NullMarked
package org.costate.scenario.reader;

import org.jspecify.annotations.NullMarked;
