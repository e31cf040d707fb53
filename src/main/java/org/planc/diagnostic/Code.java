package org.planc.diagnostic;

import java.util.Locale;

/** The kinds of diagnostic. Their spellings are stable; docs/diagnostics.md explains each. */
public enum Code {
    UNREADABLE_FILE,
    NOT_TEXT,
    NO_PLANS,
    SYNTAX,
    MISSPELT_WORD,
    BAD_NUMBER,
    LANGUAGE_VERSION,
    IMPORT_CYCLE,
    INHERITANCE_CYCLE,
    UNKNOWN_PARENT,
    DUPLICATE_PLAN,
    INVALID_NAME,
    FILE_CLASH,
    MISSING_CLAUSE,
    REPEATED_CLAUSE,
    INAPPLICABLE_CLAUSE,
    UNKNOWN_STANDARD,
    CONTRADICTS_STANDARD,
    UNKNOWN_UNIT,
    MISSING_UNIT,
    MIXED_DIMENSIONS,
    MISSING_PERCENT,
    OUT_OF_RANGE,
    SWAPPED_LEVELS,
    CONFLICTING_LEVELS,
    WRONG_MODEL,
    NO_TEST,
    CONTRADICTORY_LIMITS,
    LIMIT_TOO_SHORT,
    BAD_TABLE,
    UNREACHABLE_ROW,
    TOO_FEW_UNITS,
    TOO_LONG,
    TOO_LARGE,
    RISK_EXCEEDED,
    AMBIGUOUS_KIND,
    AMBIGUOUS_NUMBER,
    AMBIGUOUS_DATE,
    CLOCK_CHANGE,
    BAD_HEADER,
    BAD_ROW,
    BAD_CELL,
    RUNS_BACKWARDS,
    UNIT_STATE,
    POOLED_EXPOSURE,
    BATCH_ORDER,
    NO_ESTIMATE,
    POLICY_MISMATCH,
    NOT_EXPONENTIAL,
    TREND,
    DRIFT,
    FOREIGN_FILE,
    UNWRITABLE_FILE;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
