/** Maximum likelihood, profiles and posterior sampling, for any likelihood. */
@NullMarked
package org.costate.fit.inference;

import org.jspecify.annotations.NullMarked;
