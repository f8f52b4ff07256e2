/** What the user asked for: reading, defaults, overrides and errors. */
@NullMarked
package org.costate.scenario;

import org.jspecify.annotations.NullMarked;
