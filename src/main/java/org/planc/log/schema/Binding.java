package org.planc.log.schema;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.log.LogRole;

/** A sheet's columns with the roles that they have been given, by a layout or by inference so far. */
public interface Binding {
    Sample sample();

    Roles roles();

    default Header header() {
        return sample().header();
    }

    default List<Column> columns() {
        return sample().columns();
    }

    default @Nullable Column column(LogRole role) {
        return roles().columns().get(role);
    }

    /** A column that this log is known to have. */
    default Column required(LogRole role) {
        return requireNonNull(column(role));
    }

    /** The position of a column; -1 if the log has none. */
    default int index(LogRole role) {
        Column column = column(role);
        return column == null ? -1 : column.index();
    }

    default boolean has(LogRole role) {
        return roles().has(role);
    }

    default boolean has(LogRole... any) {
        return Stream.of(any).anyMatch(this::has);
    }

    default @Nullable Column outcome() {
        return roles().outcome();
    }

    /** The role that counts failures, be they new or all so far. It has no column in a log that does not count them. */
    default LogRole tallyRole() {
        return has(LogRole.FAILED) ? LogRole.FAILED : LogRole.CUMULATIVE_FAILED;
    }
}
