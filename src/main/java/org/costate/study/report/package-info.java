/** The files and the report of a study, made from its rows as they stream by. */
@NullMarked
package org.costate.study.report;

import org.jspecify.annotations.NullMarked;
