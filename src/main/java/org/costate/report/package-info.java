/** Results as files and text: CSV, JSON, charts and HTML. */
@NullMarked
package org.costate.report;

import org.jspecify.annotations.NullMarked;
