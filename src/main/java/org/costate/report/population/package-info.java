/** What is shown of groups, networks, news and events, in any model. */
@NullMarked
package org.costate.report.population;

import org.jspecify.annotations.NullMarked;
