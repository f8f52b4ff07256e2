/** The exact engines of the built-in models. */
@NullMarked
package org.costate.papers.engine;

import org.jspecify.annotations.NullMarked;
