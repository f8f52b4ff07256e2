/** CSV, JSON and HTML as such, and the safe writing of a folder. */
@NullMarked
package org.costate.files;

import org.jspecify.annotations.NullMarked;
