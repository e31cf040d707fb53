package org.planc.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;

/** A well-formed example of each kind of line, to show beside a syntax error. */
final class Examples {
    private static final List<Map.Entry<String, String>> HABITS = List.of(
            Map.entry(
                    "\\d ?(million|billion|thousand|mio)\\b",
                    "write the number in full, or with an exponent, as in `25e6 cycles` for 25 million"),
            Map.entry(
                    "\\bmethod +(sprt|prst|sequential)\\b",
                    "write `method optimal` for the shortest sequential test, or `method wald` for the classical one"),
            Map.entry(
                    "^\\s*(column|failed|survived|ignore|skip|sheet)\\b",
                    "a line about the log belongs between the braces of a block such as `log lives { }`"),
            Map.entry("\\baql\\b", "give the AQL as the acceptable level, as in `acceptable fraction 1.5%`"),
            Map.entry("\\b(ltpd|rql|lq)\\b", "give it as the unacceptable level, as in `unacceptable fraction 5%`"),
            Map.entry(
                    "\\blots\\b",
                    "give all the units together, as in `units 231 not replaced` for 3 lots of 77; the log names the lots"));

    private static final int LONGEST_READ = 200;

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

    /** For a line in the words of the trade, where the language has others. */
    static Optional<String> translating(String line) {
        String words = line.substring(0, Math.min(line.length(), LONGEST_READ))
                .replaceFirst("(#|//|\").*", "")
                .toLowerCase(Locale.ROOT);
        return HABITS.stream()
                .filter(habit -> Pattern.compile(habit.getKey()).matcher(words).find())
                .map(Map.Entry::getValue)
                .findFirst();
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
