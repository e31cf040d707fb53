package org.planc.log.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** What each value of a status, event or result column seems to mean. */
final class CodeGuess {
    private static final int MOST_CODES_OFFERED = 6;

    private final Column column;
    private final List<String> failed;
    private final List<String> survived;
    private final boolean othersAreSaid;
    private final Map<String, Word> legend;

    /** What a yes and a 1 mean; null where the heading does not settle it. */
    private final @Nullable Boolean yesIsFailure;

    private final @Nullable Boolean oneIsFailure;

    /** A column of T and F is true and false, and its F is no failure. */
    private final boolean lettersAreBoolean;

    private final boolean remarks;

    CodeGuess(Column column, Layout said, boolean hasTimes) {
        this.column = column;
        this.failed = said.all(Setting.FAILED).stream().map(Vocabulary::key).toList();
        this.survived = said.all(Setting.SURVIVED).stream().map(Vocabulary::key).toList();
        this.othersAreSaid = said.has(Setting.OTHERS);
        this.lettersAreBoolean =
                column.any(value -> value.length() == 1 && Word.of(value) == Word.YES && "tvTV".contains(value));
        this.remarks = hasTimes
                && failed.isEmpty()
                && column.any(CodeGuess::isSurvivalRemark)
                && !(column.meaning().isOutcome() && column.isKnownWhole())
                && !(column.all(CodeGuess::isOutcome)
                        && (column.meaning().isOutcome() || column.filled.size() == column.cells.size()));
        // R, and planc's own logs of lives, have 1 for the event that ends a life.
        boolean asInR = hasTimes
                && !column.means(Meaning.CENSOR)
                && (column.means(Meaning.EVENT)
                        || column.isAbout("a status in r")
                        || column.heading.name().isEmpty());
        boolean censoring =
                column.means(Meaning.CENSOR) || (column.means(Meaning.CENSORED) && column.isAbout("censoring"));
        Boolean statement = (column.means(Meaning.FAILED) || asInR)
                ? Boolean.TRUE
                : (column.meaning().isYesOrNo() || censoring) ? Boolean.FALSE : null;
        // A status of "yes" may as well say that the unit works.
        this.yesIsFailure = (asInR
                        && column.means(Meaning.STATUS)
                        && !column.all(value -> Vocabulary.isIn("truth", Vocabulary.key(value))))
                ? null
                : statement;
        this.oneIsFailure = (censoring || column.any(value -> Numerals.whole(value) > 1)) ? null : statement;
        this.legend = new HashMap<>(column.heading.legend());
        for (int digit = 0; digit < 2 && column.isBinary(); digit++) {
            Word other = column.heading.legend().get(Integer.toString(1 - digit));
            if (other != null) {
                legend.putIfAbsent(Integer.toString(digit), other.isFailure() ? Word.SURVIVAL : Word.FAILURE);
            }
        }
    }

    /** For the column of outcomes, if there is one. */
    static Optional<CodeGuess> of(Survey survey) {
        return Optional.ofNullable(survey.roles().outcome())
                .map(column -> new CodeGuess(column, survey.said(), survey.kind() != LogKind.TRIALS));
    }

    /** What a cell means; null if that is unknown. */
    @Nullable
    Word of(String cell) {
        String key = Vocabulary.key(cell);
        Word word = lettersAreBoolean && key.equals("f") ? Word.NO : Word.of(cell);
        if (failed.contains(key) || survived.contains(key)) {
            return failed.contains(key)
                    ? Word.FAILURE
                    : word != null && word.isOutcome() && !word.isFailure() ? word : Word.SURVIVAL;
        } else if (cell.isEmpty()) {
            return ofEmptyCell();
        } else if (remarks || column.holdsDates()) {
            return isSurvivalRemark(cell) || (!remarks && Labels.saysNothing(cell))
                    ? Word.SUSPENSION
                    : remarks || Dates.isDate(Dates.spelt(cell)) ? Word.FAILURE : null;
        } else if (failed.isEmpty() && legend.containsKey(key)) {
            return legend.get(key);
        } else if (word != null && word.isOutcome()) {
            // Of two letters, the one that the user has not called a failure is none.
            return word.isFailure() && !failed.isEmpty() && column.values().size() <= 2 && key.length() == 1
                    ? Word.SURVIVAL
                    : word;
        }
        Boolean sense = (key.equals("0") || key.equals("1"))
                ? oneIsFailure
                : (word == Word.YES || word == Word.NO) ? yesIsFailure : null;
        if (failed.isEmpty() && sense != null) {
            return sense == (key.equals("1") || word == Word.YES) ? Word.FAILURE : Word.SURVIVAL;
        }
        return key.equals("+") && column.means(Meaning.CENSOR, Meaning.CENSORED) ? Word.SUSPENSION : presumed(key);
    }

    /** Where the user lists only the failures, or only the survivors, the rest are the others, but for what looks like a slip. */
    @Nullable
    Word presumed(String key) {
        List<String> listed = failed.isEmpty() ? survived : failed;
        boolean doubtful = Labels.isMissingValue(key)
                || key.equals("?")
                || Word.of(key) == Word.PENDING
                || (column.values().size() > 2
                        && Numerals.whole(key) < 0
                        && Wording.nearest(key, listed).isPresent());
        return failed.isEmpty() == survived.isEmpty() || othersAreSaid || doubtful
                ? null
                : failed.isEmpty() && !Labels.saysNothing(key) ? Word.FAILURE : Word.SURVIVAL;
    }

    /** The values whose meaning is only presumed. */
    List<String> presumedValues() {
        CodeGuess unaided = new CodeGuess(column, Layout.NONE, true);
        return column.values().stream()
                .filter(cell -> !failed.contains(Vocabulary.key(cell)) && !survived.contains(Vocabulary.key(cell)))
                .filter(cell -> presumed(Vocabulary.key(cell)) != null
                        && !Labels.saysNothing(cell)
                        && !areRemarks()
                        && Word.of(cell) == null
                        && (unaided.remarks || unaided.of(cell) == null))
                .toList();
    }

    /** A column of ticks has only a mark such as "x", or nothing. */
    private @Nullable Word ofEmptyCell() {
        if (remarks || column.holdsDates()) {
            return remarks ? Word.FAILURE : Word.SURVIVAL;
        } else if (column.meaning().isYesOrNo()) {
            return column.means(Meaning.FAILED) ? Word.SURVIVAL : Word.FAILURE;
        }
        return !failed.isEmpty() && survived.isEmpty() && column.means(Meaning.NOTE, Meaning.UNKNOWN, Meaning.TYPE)
                ? Word.SURVIVAL
                : null;
    }

    /** Whether any value that says nothing else is a failure, as in a column of causes or of dates of failure. */
    boolean areRemarks() {
        return remarks || (column.holdsDates() && !column.isEmpty());
    }

    static boolean isOutcome(String cell) {
        Word word = Word.of(cell);
        return word != null && word.isOutcome();
    }

    /** Whether a remark says in so many words that its row is no failure. */
    static boolean isSurvivalRemark(String cell) {
        Word word = Word.of(cell);
        return cell.length() > 2
                && (word == Word.SURVIVAL || word == Word.SUSPENSION || word == Word.END)
                && !Vocabulary.isIn("vague survival", cell);
    }

    /** Asks what the values mean, where there are few and nothing tells. */
    void requireSense(Survey survey) {
        List<String> values = column.isBinary() ? List.of("0", "1") : column.values();
        boolean blanks = column.filled.size() < column.cells.size();
        if (!failed.isEmpty()
                && values.size() > 1
                && values.stream().noneMatch(value -> failed.contains(Vocabulary.key(value)))
                && !failed.contains("")
                && survived.isEmpty()
                && column.any(value -> Word.of(value) == null)) {
            throw new Doubt(
                    Code.AMBIGUOUS_CODE,
                    survey.sample().header().row(),
                    column.index(),
                    "no row has "
                            + Wording.quote(survey.said().all(Setting.FAILED).get(0)) + " under " + column.quoted(),
                    "check the options against the log",
                    Doubt.Settled.NEVER,
                    List.of());
        } else if (column.isEmpty()
                || othersAreSaid
                || column.any(value -> of(value) != null || Word.of(value) == Word.BETWEEN)
                || (values.size() > MOST_CODES_OFFERED && !blanks)) {
            return;
        }
        List<Choice> choices = new ArrayList<>();
        if (blanks) {
            choices.add(new Choice(
                    "only an empty cell means no failure", Setting.SURVIVED.of(""), Setting.OTHERS.of("failed")));
            choices.add(new Choice(
                    "only an empty cell means a failure", Setting.FAILED.of(""), Setting.OTHERS.of("survived")));
        }
        for (String code : values.size() > MOST_CODES_OFFERED ? List.<String>of() : values) {
            choices.add(new Choice(Wording.quote(code) + " means a failure", Setting.FAILED.of(code)));
        }
        for (String code : values.size() > MOST_CODES_OFFERED || values.size() == 2 ? List.<String>of() : values) {
            choices.add(new Choice(
                    "only " + Wording.quote(code) + " means no failure",
                    Setting.SURVIVED.of(code),
                    Setting.OTHERS.of("failed")));
        }
        if (survey.has(LogRole.GAP, LogRole.EXPOSURE) && !survey.isStated(column)) {
            choices.add(Survey.ignoring(column));
        }
        throw survey.doubt(
                Code.AMBIGUOUS_CODE,
                column,
                "nothing says which value under " + column.quoted() + " means a failure"
                        + (column.means(Meaning.CENSOR, Meaning.CENSORED) ? ", and programs disagree on it" : ""),
                Doubt.Settled.NEVER,
                choices);
    }
}
