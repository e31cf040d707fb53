package org.planc.history;

import org.planc.model.log.LogRow;

/**
 * The units of one row, and how their time ended.
 *
 * @param name what tells one unit from another; empty if the log does not
 * @param label the same as a report gives it
 * @param failures those that count
 */
public record Units(LogRow row, String name, String label, long count, Event end, long failures) {}
