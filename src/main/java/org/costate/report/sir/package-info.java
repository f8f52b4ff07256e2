/** What is shown of the SIR economy alone. */
@NullMarked
package org.costate.report.sir;

import org.jspecify.annotations.NullMarked;
