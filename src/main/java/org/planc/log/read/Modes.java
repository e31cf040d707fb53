package org.planc.log.read;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogRole;

/** Follows a column of failure modes. It lets only the chosen one count, and finds out whether a fit would pool several. */
final class Modes extends ReaderPart {
    private static final int MOST_OFFERED = 12;
    private static final int MOST_KEPT = 1000;

    private static final class Mode {
        final String name;
        long failures;

        Mode(String name) {
            this.name = name;
        }
    }

    private final @Nullable String picked = layout.mode();
    private final String pickedKey = picked == null ? "" : Vocabulary.key(picked);
    private final @Nullable Column column = find();

    /** By their keys. */
    private final Map<String, Mode> met = new LinkedHashMap<>();

    private long counted;
    private long suspended;

    /** Whether any failure is known only to lie between two ages. */
    boolean inWindows;

    Modes(ReaderPart whole) {
        super(whole);
    }

    /** A column that the user ignores is none. The modes may also be the codes of the status. */
    private @Nullable Column find() {
        Column outcome = table.outcome();
        if (table.has(LogRole.MODE) || (picked == null && !purpose.fitted())) {
            return table.column(LogRole.MODE);
        } else if (outcome != null && outcome.namesModes()) {
            return outcome;
        }
        Predicate<Column> shown = it ->
                it == table.column(LogRole.NOTE) || table.roles().more().contains(it) || advisor.proposesToIgnore(it);
        return table.columns().stream()
                .filter(shown.and(Column::namesModes))
                .findFirst()
                .orElse(null);
    }

    /** The key of a row's mode; empty if it names none. */
    String of(Row row) {
        String cell = column == null ? "" : column.in(row);
        return cell.isEmpty() || Labels.saysNothing(cell) ? "" : Vocabulary.key(cell);
    }

    /** How many of a row's failures are of a mode that counts. */
    long counted(Row row, long failures) {
        if (column == null) {
            return failures;
        }
        String key = of(row);
        if (!key.isEmpty() && (met.size() < MOST_KEPT || met.containsKey(key))) {
            String name = column.in(row);
            met.computeIfAbsent(key, any -> new Mode(name)).failures += failures;
        } else if (key.isEmpty() && picked != null && !purpose.fitted()) {
            refuse(row, column, "the mode of this failure, which decides whether it counts");
        }
        boolean counts = picked == null || key.equals(pickedKey);
        counted += counts ? failures : 0;
        suspended += counts ? 0 : failures;
        return counts ? failures : 0;
    }

    /** Says what counted, and gives the modes if a fit has pooled several unasked. */
    LogFacts.@Nullable Modes finish() {
        List<String> commonest = met.values().stream()
                .sorted(Comparator.comparingLong(mode -> -mode.failures))
                .limit(MOST_OFFERED)
                .map(mode -> mode.name)
                .toList();
        if (picked != null && !hasFaults()) {
            checkPicked(picked, commonest);
        }
        if (column == null || picked != null || met.size() < 2) {
            return null;
        } else if (layout.modes() != null) {
            notes.add("the failures of every mode under " + column.quoted() + " count together");
            return null;
        }
        // Earlier versions pooled the modes of any other log, which therefore still gets a result.
        return purpose.fitted()
                ? new LogFacts.Modes(column.index(), commonest, inWindows || table.has(LogRole.MODE))
                : null;
    }

    /** A test may well have no failure of its mode, so under a plan only a likely slip is refused. */
    private void checkPicked(String mode, List<String> commonest) {
        if (column == null) {
            at(header)
                    .error(
                            Code.BAD_HEADER,
                            "this log has no column of failure modes for %s to apply to",
                            Setting.MODE.named())
                    .help("name it, as in " + Setting.COLUMN.to("mode=HEADER"));
        } else if (counted == 0
                && !met.isEmpty()
                && (purpose.plan() == null
                        || Wording.nearest(pickedKey, List.copyOf(met.keySet())).isPresent())) {
            Stream<Choice> choices = commonest.stream()
                    .map(name -> new Choice(Wording.quote(name) + " is meant", Setting.MODE.of(name)));
            at(header, column)
                    .error(Code.BAD_HEADER, "no failure is of the mode `%s`", mode)
                    .help("", choices.toList());
        } else {
            String others = ", and not the " + suspended + " of another mode or of none";
            String when = inWindows
                    ? ", whose units are suspended where they were last known to work"
                    : ", whose units are suspensions";
            notes.add("only failures of the mode " + Wording.quote(mode) + " under " + column.quoted() + " count"
                    + (suspended == 0 ? "" : others + (purpose.fitted() ? when : "")));
        }
    }
}
