package org.planc.syntax;

import java.util.List;
import java.util.Optional;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;

/** A well-formed example of each kind of line, to show beside a syntax error. */
final class Examples {
    private Examples() {}

    static String startingWith(int tokenType) {
        List<String> examples = switch (tokenType) {
            case SpecLexer.LANGUAGE -> List.of("language 1");
            case SpecLexer.PACKAGE -> List.of("package com.acme.rig");
            case SpecLexer.AFTER -> List.of("after 125 trials accept 3 reject 7", "after 50 trials reject 4");
            case SpecLexer.ARRHENIUS, SpecLexer.POWER, SpecLexer.FACTOR ->
                List.of("arrhenius 0.7 eV from 55 C to 125 C", "power 3 from 50% to 85%", "factor 2");
            case SpecLexer.IMPORT -> List.of("import \"common.plan\"");
            default -> ClauseKind.examplesStartingWith(String.valueOf(SyntaxErrors.keyword(tokenType)));
        };
        if (!examples.isEmpty()) {
            return "write it like "
                    + Wording.either(examples.stream().map(Wording::quote).toList());
        }
        return tokenType == SpecLexer.NUMBER
                ? "write it like `3 failures accept 8560 h reject 700 h`; the failure that always rejects has no row"
                : "write it like `plan Radar {`, with one clause a line up to the closing `}`";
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
                    case SpecLexer.AFTER ->
                        "a row that starts with `after` belongs between the braces of `method table { }`";
                    case SpecLexer.ARRHENIUS, SpecLexer.POWER, SpecLexer.FACTOR ->
                        "put `acceleration` before a law; several go between the braces of `acceleration { }`";
                    case SpecLexer.RISK -> "write `producer risk` or `consumer risk`";
                    default -> null;
                });
    }
}
