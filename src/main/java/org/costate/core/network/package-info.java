/** Graphs, their generators, and the drawing of edges that could carry an infection. */
@NullMarked
package org.costate.core.network;

import org.jspecify.annotations.NullMarked;
