package org.planc.model.requirement;

import org.jspecify.annotations.Nullable;

/**
 * The levels as a spec words them. None of it affects a verdict. A level that a ratio implies is worded like the other one.
 *
 * @param measure that of the unacceptable level
 */
public record Stated(Measure measure, @Nullable String acceptable, String unacceptable) {}
