/** What the user asked for, as checked records. */
@NullMarked
package org.costate.scenario;

import org.jspecify.annotations.NullMarked;
