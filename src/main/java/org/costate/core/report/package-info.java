/** The sentences, tables and figures that every model has; result folders and checkpoints. */
@NullMarked
package org.costate.core.report;

import org.jspecify.annotations.NullMarked;
