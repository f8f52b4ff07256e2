/** The console's run and all that its windows show, with no window of its own. */
@NullMarked
package org.costate.gui.live;

import org.jspecify.annotations.NullMarked;
