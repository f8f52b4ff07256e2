/** What is shown of the SIS economy alone. */
@NullMarked
package org.costate.report.sis;

import org.jspecify.annotations.NullMarked;
