package org.planc.cli;

import java.util.List;

/**
 * An option of a command, or a parameter that is known by its position.
 *
 * @param name such as {@code --out}; empty for a parameter
 * @param label what the help calls its value; empty for a switch
 * @param description empty to leave it out of the help
 * @param values what it was given
 */
record Option<T>(String name, String label, Form form, Class<T> type, String description, List<T> values) {
    /** The value of a switch that is given. */
    static final String ON = "on";

    /** How often it is given. */
    enum Form {
        OPTIONAL,
        REQUIRED,
        /** Any number of times. */
        REPEATED,
        /** The same, and each value may be a list with commas. */
        LIST,
        /** With one value or more, as words in a row. */
        SEVERAL
    }

    boolean isRequired() {
        return form == Form.REQUIRED || form == Form.SEVERAL;
    }

    boolean isGiven() {
        return !values.isEmpty();
    }

    void add(Object value) {
        values.add(type.cast(value));
    }

    T orElse(T otherwise) {
        return isGiven() ? required() : otherwise;
    }

    T required() {
        return values.get(0);
    }
}
