/** Figures as plain data, and their drawing with JFreeChart. */
@NullMarked
package org.costate.chart;

import org.jspecify.annotations.NullMarked;
