/** The command line. */
@NullMarked
package org.costate.cli;

import org.jspecify.annotations.NullMarked;
