/** A fit's files, charts and report. */
@NullMarked
package org.costate.fit.report;

import org.jspecify.annotations.NullMarked;
