/** Typed keys: how a value is read, checked, defaulted, overridden and described in a schema. */
@NullMarked
package org.costate.input.keys;

import org.jspecify.annotations.NullMarked;
