/** What is shown of declared models alone. */
@NullMarked
package org.costate.declared.report;

import org.jspecify.annotations.NullMarked;
