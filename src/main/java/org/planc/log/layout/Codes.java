package org.planc.log.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;

/** What each value of a status, event or result column means. */
public final class Codes {
    private static final Set<String> BOOLEAN_LETTERS = Set.of("t", "v");

    private final Column column;
    private final Map<String, Word> fixed = new HashMap<>();
    private final List<String> stated;

    /** What a yes and a 1 mean; null where the heading does not settle it. */
    private final @Nullable Boolean yesIsFailure;

    private final @Nullable Boolean oneIsFailure;

    /** Whether this is a column of remarks, in which only a word such as "suspended" marks a row as no failure. */
    private final boolean remarks;

    /** A column of T and F is true and false, and its F is no failure. */
    private final boolean lettersAreBoolean;

    Codes(Column column, LogOptions options, boolean hasTimes, boolean remarks) {
        this.column = column;
        this.remarks = remarks;
        this.stated = options.failureCodes().stream().map(Codes::key).toList();
        this.lettersAreBoolean = column.any(value -> BOOLEAN_LETTERS.contains(key(value)));
        Meaning meaning = column.meaning();
        // R, and planc's own logs of lives, have 1 for the event that ends a life.
        boolean asInR = hasTimes
                && (meaning == Meaning.EVENT
                        || column.heading.has("status")
                        || column.heading.has("statut")
                        || column.heading.has("fustat")
                        || column.heading.has("delta")
                        || column.heading.name().isEmpty())
                && meaning != Meaning.CENSOR;
        boolean censoring = meaning == Meaning.CENSOR
                || (meaning == Meaning.CENSORED && column.heading.name().matches(".*(cens|zens).*"));
        Boolean statement = (meaning == Meaning.FAILED || asInR)
                ? Boolean.TRUE
                : (meaning.isYesOrNo() || censoring) ? Boolean.FALSE : null;
        // A status of "yes" may as well say that the unit works.
        this.yesIsFailure = (asInR
                        && meaning == Meaning.STATUS
                        && !column.all(value -> key(value).matches("true|false|t|f|0|1")))
                ? null
                : statement;
        this.oneIsFailure = (censoring || column.any(value -> Numerals.whole(value) > 1)) ? null : statement;
        fixed.putAll(column.heading.legend());
        for (List<String> pair : List.of(List.of("0", "1"), List.of("1", "0"))) {
            Word other = column.heading.legend().get(pair.get(0));
            if (other != null && column.isBinary()) {
                fixed.putIfAbsent(pair.get(1), other.isFailure() ? Word.SURVIVAL : Word.FAILURE);
            }
        }
    }

    private static String key(String cell) {
        long number = Numerals.whole(cell);
        String plain = cell.startsWith("-") ? cell : number >= 0 ? Long.toString(number) : Vocabulary.plain(cell);
        return plain.isEmpty() ? cell : plain;
    }

    public Column column() {
        return column;
    }

    /** What a cell that is not empty means; null if that is unknown. */
    public @Nullable Word of(String cell) {
        String key = key(cell);
        Word word = lettersAreBoolean && key.equals("f") ? Word.NO : Word.of(cell);
        if (!stated.isEmpty()) {
            return asStated(key, word);
        } else if (remarks) {
            return isSurvivalRemark(cell) ? Word.SUSPENSION : Word.FAILURE;
        } else if (fixed.containsKey(key)) {
            return fixed.get(key);
        } else if (key.equals("0") || key.equals("1")) {
            return answer(oneIsFailure, key.equals("1"));
        } else if (key.equals("+") && column.means(Meaning.CENSOR, Meaning.CENSORED)) {
            return Word.SUSPENSION;
        }
        return word == Word.YES || word == Word.NO
                ? answer(yesIsFailure, word == Word.YES)
                : word != null && word.isOutcome() ? word : null;
    }

    /** Whatever the user has not called a failure is none, but for what looks like one. */
    private @Nullable Word asStated(String key, @Nullable Word word) {
        if (stated.contains(key)) {
            return Word.FAILURE;
        } else if (word != null && word.isOutcome()) {
            boolean isTheOther = column.values().size() <= 2 && key.length() == 1;
            return word.isFailure() && isTheOther ? Word.SURVIVAL : word;
        }
        boolean doubtful = Labels.isMissingValue(key)
                || key.equals("?")
                || (column.values().size() > 2
                        && Numerals.whole(key) < 0
                        && Wording.nearest(key, stated).isPresent());
        return doubtful ? null : Word.SURVIVAL;
    }

    private static @Nullable Word answer(@Nullable Boolean trueIsFailure, boolean isTrue) {
        return trueIsFailure == null ? null : trueIsFailure == isTrue ? Word.FAILURE : Word.SURVIVAL;
    }

    /** What an empty cell means in a column of ticks, which has only a mark such as "x" or nothing. */
    public @Nullable Word ofEmptyCell() {
        if (remarks) {
            return Word.FAILURE;
        } else if (!stated.isEmpty() && !column.meaning().isYesOrNo()) {
            return column.means(Meaning.NOTE, Meaning.UNKNOWN, Meaning.TYPE) ? Word.SURVIVAL : null;
        } else if (!column.meaning().isYesOrNo()) {
            return null;
        }
        return column.meaning() == Meaning.FAILED ? Word.SURVIVAL : Word.FAILURE;
    }

    public boolean areRemarks() {
        return remarks;
    }

    /** Whether a remark says in so many words that its row is no failure. */
    static boolean isSurvivalRemark(String cell) {
        Word word = Word.of(cell);
        return cell.length() > 2
                && (word == Word.SURVIVAL || word == Word.SUSPENSION || word == Word.END)
                && !Vocabulary.plain(cell)
                        .matches(
                                "removed|retire|withdrawn|suspension|active|working|operating|operational|in service|en service|intact|fin");
    }

    /** Whether most of the column's values have a meaning. */
    boolean areUnderstood() {
        return column.mostly(cell -> of(cell) != null);
    }

    /** Asks which value means a failure, where there are two at most and nothing tells. */
    void requireSense(Survey survey) {
        List<String> values = column.values();
        if (!stated.isEmpty()) {
            if (values.size() > 1
                    && values.stream().noneMatch(value -> stated.contains(key(value)))
                    && values.stream().anyMatch(value -> Word.of(value) == null)) {
                throw survey.doubt(
                        Code.AMBIGUOUS_CODE,
                        column,
                        "no row has "
                                + Wording.quote(survey.options.failureCodes().get(0)) + " under " + column.quoted(),
                        Doubt.Settled.NEVER);
            }
        } else if (!values.isEmpty() && values.size() <= 2 && values.stream().allMatch(value -> of(value) == null)) {
            List<String> codes = column.isBinary() ? List.of("0", "1") : values;
            throw survey.doubt(
                    Code.AMBIGUOUS_CODE,
                    column,
                    "nothing says which value under " + column.quoted() + " means a failure"
                            + (column.means(Meaning.CENSOR, Meaning.CENSORED) ? ", and programs disagree on it" : ""),
                    Doubt.Settled.NEVER,
                    Stream.concat(
                                    codes.stream().map(Doubt.Choice::failed),
                                    survey.has(LogRole.GAP, LogRole.EXPOSURE)
                                            ? Stream.of(Doubt.Choice.ignore(column))
                                            : Stream.of())
                            .toArray(Doubt.Choice[]::new));
        }
    }
}
