/** The result folder of one scenario: its summary, report, streamed files and checkpoints. */
@NullMarked
package org.costate.report;

import org.jspecify.annotations.NullMarked;
