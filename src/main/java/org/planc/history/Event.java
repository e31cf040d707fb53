package org.planc.history;

/** What happens to a unit. */
public enum Event {
    START,
    /** It is stopped, and may go on later. */
    STOP,
    /** Whether or not the failure counts. */
    FAILURE,
    /** A new unit takes its place. */
    REPLACE,
    /** It is taken off test with no failure. */
    END,
    /** The same, in words that tell it from a unit that is only suspended when the log ends. */
    WITHDRAWAL,
    /** It is found sound, which may or may not end its test. */
    PASS,
    /** It is looked at, and runs on. */
    CHECK
}
