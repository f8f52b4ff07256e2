/** The one list of the models. */
@NullMarked
package org.costate.models;

import org.jspecify.annotations.NullMarked;
