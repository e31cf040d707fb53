/**
 * Works out how a test went from what its log says of the units: in order of time, on the axis of the plan's table, and against the
 * plan's own units and inspections. It knows nothing of sheets, columns or words.
 */
@NullMarked
package org.planc.history;

import org.jspecify.annotations.NullMarked;
