/** Network files, in the formats that the field uses. */
@NullMarked
package org.costate.input.network;

import org.jspecify.annotations.NullMarked;
