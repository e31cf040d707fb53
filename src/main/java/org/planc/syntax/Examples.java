package org.planc.syntax;

import java.util.Optional;

/** A well-formed example of each kind of line, to show beside a syntax error. */
final class Examples {
    private Examples() {}

    static String startingWith(int tokenType) {
        return "write it like "
                + switch (tokenType) {
                    case SpecLexer.LANGUAGE -> "`language 1`";
                    case SpecLexer.PACKAGE -> "`package com.acme.rig`";
                    case SpecLexer.IMPORT -> "`import \"common.plan\"`";
                    case SpecLexer.ACCEPTABLE -> "`acceptable mtbf 2000 h` or `acceptable fraction 1%`";
                    case SpecLexer.UNACCEPTABLE -> "`unacceptable mtbf 1000 h` or `unacceptable fraction 5%`";
                    case SpecLexer.DISCRIMINATION -> "`discrimination ratio 2`";
                    case SpecLexer.MODEL -> "`model exponential`";
                    case SpecLexer.PRODUCER -> "`producer risk 10%`";
                    case SpecLexer.CONSUMER -> "`consumer risk 10%`";
                    case SpecLexer.CONFIDENCE -> "`confidence 90%`";
                    case SpecLexer.METHOD -> "`method wald` or `method fixed duration`";
                    case SpecLexer.MINIMIZE -> "`minimize worst case`";
                    case SpecLexer.TRUNCATE -> "`truncate standard` or `truncate at 20600 h or 16 failures`";
                    case SpecLexer.ALLOW -> "`allow 2 failures`";
                    case SpecLexer.UNITS -> "`units 25 replaced` or `units 25 repaired within 10 h`";
                    case SpecLexer.MIN -> "`min exposure 8760 h` or `min duration 1 year`";
                    case SpecLexer.MAX -> "`max duration 28 days`";
                    case SpecLexer.ACCELERATION -> "`acceleration 8`";
                    case SpecLexer.DUTY -> "`duty cycle 50%`";
                    case SpecLexer.COST -> "`cost 200 per unit` or `cost 35 per h`";
                    case SpecLexer.RESOLUTION -> "`resolution 0.1 h`";
                    case SpecLexer.REQUIRE -> "`require true risks`";
                    case SpecLexer.TITLE -> "`title \"ILS localizer\"`";
                    case SpecLexer.NOTE -> "`note \"Agreed with the supplier\"`";
                    case SpecLexer.NUMBER ->
                        "`3 failures accept 8560 h reject 700 h`; the failure that always rejects has no row";
                    default -> "`plan Radar {`, with one clause a line up to the closing `}`";
                };
    }

    /** For a word that belongs inside a clause, and was put at its start. */
    static Optional<String> completing(int tokenType) {
        return Optional.ofNullable(
                switch (tokenType) {
                    case SpecLexer.MTBF,
                            SpecLexer.MTTF,
                            SpecLexer.FRACTION,
                            SpecLexer.RELIABILITY,
                            SpecLexer.PERCENTILE,
                            SpecLexer.FAILURE ->
                        "put `unacceptable` before the level that the test must show is beaten, or `acceptable` before the one that should pass";
                    case SpecLexer.DURATION ->
                        "write `max duration` for the time that the test must fit in, or `min duration`";
                    case SpecLexer.RISK -> "write `producer risk` or `consumer risk`";
                    default -> null;
                });
    }
}
