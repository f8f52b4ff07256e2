/** The keys of a study file, and the points that they describe. */
@NullMarked
package org.costate.study.design;

import org.jspecify.annotations.NullMarked;
