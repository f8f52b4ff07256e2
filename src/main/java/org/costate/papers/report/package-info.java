/** The sentences, tables and figures of the built-in models. */
@NullMarked
package org.costate.papers.report;

import org.jspecify.annotations.NullMarked;
