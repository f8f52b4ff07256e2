/** What is shown of declared models alone. */
@NullMarked
package org.costate.report.declared;

import org.jspecify.annotations.NullMarked;
