/** The MASON console: one replication, watched and changed while it runs. */
@NullMarked
package org.costate.gui;

import org.jspecify.annotations.NullMarked;
