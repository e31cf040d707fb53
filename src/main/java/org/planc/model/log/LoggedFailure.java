package org.planc.model.log;

/**
 * A row of a log that tells of failures, in the log's own words. A text that the log does not give is empty. It comes before any other
 * observation of that row.
 *
 * @param relevant false if the log excuses them
 */
public record LoggedFailure(long row, String unit, String date, String description, long count, boolean relevant)
        implements Observation {}
