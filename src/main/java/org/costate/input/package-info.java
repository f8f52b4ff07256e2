/** Text, YAML, JSON and network files as people save them. It knows no key. */
@NullMarked
package org.costate.input;

import org.jspecify.annotations.NullMarked;
