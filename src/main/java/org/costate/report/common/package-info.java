/**
 * The sentences, tables and figures that every model has, made from its list of states and choices.
 */
@NullMarked
package org.costate.report.common;

import org.jspecify.annotations.NullMarked;
