/** Choosing the number of contacts, in discrete time. */
@NullMarked
package org.costate.model.contacts;

import org.jspecify.annotations.NullMarked;
