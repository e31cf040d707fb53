package org.planc.log.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.history.Event;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Reads what happened in each row and whether it counts, and keeps the codes that it met. */
final class Outcomes extends ReaderPart {
    private static final int MOST_ROWS_NAMED = 20;
    private static final int MOST_CODES_NAMED = 12;
    private static final int MOST_CODES_KEPT = 1000;

    private final @Nullable Column column = table.outcome();
    private final @Nullable Column relevance = table.column(LogRole.RELEVANT);
    private final List<Column> more = table.roles().more();
    final Modes modes = new Modes(this);

    /** By its key, whether each code that the layout lists means a failure. */
    private final Map<String, Boolean> listed = new HashMap<>();

    private final @Nullable Boolean othersFailed = layout.is(Setting.OTHERS, "failed");
    private final Map<String, Word> met = new LinkedHashMap<>();
    private final Map<String, Event> suspensions = new HashMap<>();

    /** The failures that do not count, the first few of their rows, and those of the failures that are still to be classed. */
    private long irrelevant;

    private final List<Long> irrelevantRows = new ArrayList<>();
    private final List<Long> pendingRows = new ArrayList<>();

    /** What an empty cell means; null if it is a fault. */
    private final @Nullable Word empty;

    private @Nullable Row firstEmpty;
    private long overruled;

    /** Whether any row spells out what an empty cell would mean. An empty one is then an oversight, unless the layout lists it. */
    private boolean emptyIsSpelt;

    Outcomes(ReaderPart whole) {
        super(whole);
        layout.options().stream()
                .filter(option -> option.setting() == Setting.FAILED || option.setting() == Setting.SURVIVED)
                .forEach(option -> listed.put(Vocabulary.key(option.text()), option.setting() == Setting.FAILED));
        Word given = column == null ? null : meaning("");
        Word usual = table.kind() == LogKind.METERS ? Word.READING : null;
        this.empty = given != null ? given : table.kind().isPooled() ? Word.FAILURE : usual;
    }

    String cell(Row row) {
        return column == null ? "" : column.in(row);
    }

    /**
     * What the row says, or nothing once its fault is reported. In a log with no such column, each row is a failure.
     *
     * @param allowed what this kind of log can say
     * @param words the same for the user
     */
    @Nullable
    Word of(Row row, Set<Word> allowed, String words) {
        if (column == null) {
            return Word.FAILURE;
        }
        String cell = cell(row);
        Word word = cell.isEmpty() ? empty : met.get(cell);
        word = word == null && !cell.isEmpty() ? learn(cell) : word;
        if (word != null && word != Word.BETWEEN && !allowed.contains(word) && isListed(cell, false)) {
            word = Word.SURVIVAL;
        } else if (word == null || !allowed.contains(word)) {
            refuseCode(row, column, word, words);
            return null;
        }
        firstEmpty = cell.isEmpty() && firstEmpty == null ? row : firstEmpty;
        if (emptyIsSpelt && firstEmpty != null) {
            refuseCode(firstEmpty, column, null, words);
            firstEmpty = null;
        }
        return unlessFailed(row, word);
    }

    /** What the word of a row means for its unit. A suspension takes it off test, unless it is worded as running on. */
    Event event(Row row, Word word) {
        return word == Word.SUSPENSION ? suspensions.getOrDefault(cell(row), Event.END) : event(word);
    }

    static Event event(Word word) {
        return switch (word) {
            case FAILURE, EXCUSED -> Event.FAILURE;
            case PASS, SURVIVAL -> Event.PASS;
            case START -> Event.START;
            case STOP -> Event.STOP;
            case REPLACE -> Event.REPLACE;
            case END -> Event.END;
            default -> Event.CHECK;
        };
    }

    /** A failure in a further column overrules what the rest of the row says. */
    Word unlessFailed(Row row, Word word) {
        boolean stands = word.isFailure() || word == Word.BETWEEN || word == Word.START || further(row) == 0;
        overruled = stands ? overruled : row.number();
        return stands ? word : Word.FAILURE;
    }

    /** Whether only a further column has made it a failure, so that the time in the row is not that of the failure. */
    boolean isOverruled(Row row) {
        return row.number() == overruled;
    }

    boolean isListed(String cell, boolean asFailure) {
        return Boolean.valueOf(asFailure).equals(listed.get(Vocabulary.key(cell)));
    }

    private @Nullable Word learn(String cell) {
        Word word = meaning(cell);
        if (word != null && met.size() < MOST_CODES_KEPT) {
            met.put(cell, word);
        }
        if (word == Word.SUSPENSION && suspensions.size() < MOST_CODES_KEPT) {
            boolean withdrawn = table.kind() != LogKind.EVENTS && Vocabulary.isIn("withdrawn", cell);
            suspensions.put(
                    cell, withdrawn ? Event.WITHDRAWAL : Vocabulary.isIn("running", cell) ? Event.CHECK : Event.END);
        }
        boolean emptyIsAssumed = empty != Word.READING && othersFailed == null && !listed.containsKey("");
        emptyIsSpelt |= emptyIsAssumed && word != null && empty != null && word.isFailure() == empty.isFailure();
        return word;
    }

    /** The layout comes first. Where it lists no code for failures, or none for survivors, the usual words for them hold. */
    private @Nullable Word meaning(String cell) {
        String key = Vocabulary.key(cell);
        Word known = Word.outcomeOf(cell);
        Boolean failure = listed.containsKey(key) ? listed.get(key) : advisor.isFailure(cell);
        boolean hasEvents = table.kind() == LogKind.EVENTS || table.kind() == LogKind.METERS;
        boolean isOther = known == null || known.isSurvival() || !(known.isFailure() || hasEvents);
        if (column != null && isBetween(column, cell) && !(purpose.fitted() && isListed(cell, false))) {
            // "Left" may also be a unit that left the test.
            boolean plain = !key.equals("left") || column.isAbout("censoring") || column.any(Outcomes::isCensoringTerm);
            return plain || !purpose.fitted() || isListed(cell, true) ? Word.BETWEEN : null;
        } else if (column != null && !listed.containsKey(key) && key.matches("[re]") && hasWindows(column)) {
            // Beside L and I, R is right-censored, and E more likely exact than an end.
            return key.equals("r") ? Word.SUSPENSION : null;
        } else if (failure == null && othersFailed != null && isOther) {
            failure = othersFailed;
        } else if (failure == null && listed.size() == 1 && key.matches("[01]")) {
            Boolean opposite = listed.get(key.equals("0") ? "1" : "0");
            failure = opposite == null ? null : Boolean.valueOf(!opposite);
        }
        if (failure != null) {
            return failure ? Word.FAILURE : known != null && !known.isFailure() ? known : Word.SURVIVAL;
        }
        boolean isFate = known == Word.FAILURE || (known != null && known.isSurvival());
        return isFate && othersFailed == null && listed.containsValue(known == Word.FAILURE) ? null : known;
    }

    private static boolean isCensoringTerm(String cell) {
        return Vocabulary.mentions(Vocabulary.plain(cell), "censoring term");
    }

    private boolean hasWindows(Column in) {
        return in.any(cell -> isBetween(in, cell));
    }

    /** Whether the codes tell failures between two ages from others, so that a plain failure is at a known age. */
    boolean marksWindows() {
        return column != null && hasWindows(column);
    }

    /** "Left" may also be the side that failed, but not in a column of statuses. */
    private boolean isBetween(Column in, String cell) {
        return Word.of(cell) == Word.BETWEEN
                ? in.meaning().isOutcome() || in.says(Word.SUSPENSION) || (listed.isEmpty() && othersFailed == null)
                : (in.isAbout("censoring") || table.has(LogRole.FROM)) && Vocabulary.isIn("between letters", cell);
    }

    private void refuseCode(Row row, Column in, @Nullable Word word, String words) {
        String cell = cell(row);
        Place place = at(row, in);
        if (word == Word.BETWEEN && purpose.fitted()) {
            place.firstError(
                            Code.BAD_CELL,
                            "a log of %s cannot have a failure between two ages",
                            table.kind().spelling())
                    .help("give each unit one row, with the ages `from` and `to`");
        } else if (word == Word.BETWEEN) {
            refuseWindow(place, Code.BAD_CELL, ", as " + Wording.quote(cell) + " says");
        } else if (Labels.isMissingValue(cell) || cell.equals("?") || Word.of(cell) == Word.PENDING) {
            refuse(row, in, words, row.skipped());
        } else {
            String name = cell.isEmpty() ? "an empty cell" : Wording.quote(cell);
            Choice failed = new Choice(name + " means a failure", Setting.FAILED.of(cell));
            Choice survived = new Choice(name + " means no failure", Setting.SURVIVED.of(cell));
            place.firstError(Code.BAD_CELL, in.refusalOf(row)).help("write " + words, failed, survived);
        }
    }

    /** The failures in a row's further columns. A number counts them, and any text is one, unless it says that there was none. */
    long further(Row row) {
        long failures = 0;
        for (int i = 0; i < more.size(); i++) {
            failures = Math.min(Long.MAX_VALUE / 4, failures + further(row, more.get(i)));
        }
        return failures;
    }

    long further(Row row, Column in) {
        return isListed(in.in(row), false) ? 0 : in.failuresIn(in.in(row));
    }

    /** How many of a row's failures count: all, unless its word or a column of relevance excuses them. */
    long counted(Row row, Word word, long count) {
        if (!word.isFailure() || count == 0) {
            return 0;
        } else if (word == Word.FAILURE && (relevance == null || isRelevant(row, relevance))) {
            return modes.counted(row, count);
        }
        irrelevant += count;
        name(row, irrelevantRows);
        return 0;
    }

    private static void name(Row row, List<Long> rows) {
        if (rows.size() < MOST_ROWS_NAMED) {
            rows.add(row.number());
        }
    }

    /** Whether a column such as "valid" says that the trial of a row is to be left out, whatever its result. */
    boolean isVoid(Row row) {
        Word answer = relevance != null && relevance.means(Meaning.VALID, Meaning.VOID)
                ? Word.ofAnswer(relevance.in(row))
                : null;
        return (answer == Word.YES || answer == Word.NO) && !isRelevant(row, requireNonNull(relevance));
    }

    private boolean isRelevant(Row row, Column in) {
        String cell = in.in(row);
        Word word = cell.isEmpty() ? Word.RELEVANT : Word.ofAnswer(cell);
        if (word == Word.RELEVANT || word == Word.IRRELEVANT) {
            return word == Word.RELEVANT;
        } else if (word == Word.YES || word == Word.NO) {
            return (word == Word.YES) != in.means(Meaning.IRRELEVANT, Meaning.VOID);
        } else if (word == Word.PENDING) {
            name(row, pendingRows);
            return !"excused".equals(layout.value(Setting.PENDING));
        }
        refuse(row, in, "`yes`, `no` or `pending`");
        return true;
    }

    /** The first few values that were met, of those that mean a failure or of the others. */
    List<String> codes(boolean failures) {
        return met.entrySet().stream()
                .filter(each -> (each.getValue().isFailure() || each.getValue() == Word.BETWEEN) == failures)
                .filter(each -> !failures || !Boolean.TRUE.equals(othersFailed))
                .map(Map.Entry::getKey)
                .limit(MOST_CODES_NAMED)
                .toList();
    }

    /** Says what the codes and the empty cells were taken for. */
    LogFacts.Failures finish() {
        if (column != null && firstEmpty != null && empty != null) {
            met.put("", empty);
            if (othersFailed == null || !empty.isFailure()) {
                String meaning = empty.isFailure() ? "a failure" : "no failure";
                notes.add("an empty cell under " + column.quoted() + " is taken for " + meaning);
            }
        }
        long failureCodes = met.values().stream().filter(Word::isFailure).count();
        Boolean others = met.size() < MOST_CODES_KEPT ? othersFailed : Boolean.valueOf(2 * failureCodes > met.size());
        if (others != null) {
            settled.add(Setting.OTHERS.of(others ? "failed" : "survived"));
        }
        met.forEach((cell, word) -> {
            boolean needed = word == Word.FAILURE
                    ? !Boolean.TRUE.equals(others)
                    : word.isSurvival() || (others != null && !word.isFailure() && word != Word.BETWEEN);
            if (needed && listed.putIfAbsent(Vocabulary.key(cell), word.isFailure()) == null) {
                settled.add((word.isFailure() ? Setting.FAILED : Setting.SURVIVED).of(cell));
            }
        });
        met.remove("");
        if (!pendingRows.isEmpty()) {
            notes.add("a failure that is still to be classed, as in row " + pendingRows.get(0) + ", is "
                    + requireNonNullElse(layout.value(Setting.PENDING), "counted"));
        }
        return new LogFacts.Failures(codes(true), codes(false), irrelevant, irrelevantRows, pendingRows);
    }
}
