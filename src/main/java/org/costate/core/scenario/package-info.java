/** What the user asked for, as checked records. */
@NullMarked
package org.costate.core.scenario;

import org.jspecify.annotations.NullMarked;
