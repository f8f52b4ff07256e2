/**
 * Users' formulas: their parsing, exact derivatives and compilation. A formula can reach nothing
 * but numbers.
 */
@NullMarked
package org.costate.formula;

import org.jspecify.annotations.NullMarked;
