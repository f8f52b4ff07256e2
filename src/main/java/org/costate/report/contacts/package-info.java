/** What is shown of the economy in which agents choose their contacts. */
@NullMarked
package org.costate.report.contacts;

import org.jspecify.annotations.NullMarked;
