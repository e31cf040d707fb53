package org.planc.log.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** What each value of a status, event or result column seems to mean. */
final class CodeGuess {
    private static final int MOST_OFFERED = 6;
    private static final int MOST_KEPT = 1000;

    private final Column column;
    private final List<String> failed;
    private final List<String> survived;
    private final boolean othersAreSaid;
    private final boolean remarks;
    private final Map<String, Word> legend;
    private final Map<String, Optional<Word>> met = new HashMap<>();

    /** A column of T and F is true and false, and its F is no failure. */
    private final boolean lettersAreBoolean;

    /** What a yes and a 1 mean; null where the heading does not settle it. */
    private final @Nullable Boolean yesIsFailure;

    private final @Nullable Boolean oneIsFailure;

    CodeGuess(Column column, Layout said, boolean hasTimes) {
        this.column = column;
        this.failed = said.all(Setting.FAILED).stream().map(Vocabulary::key).toList();
        this.survived = said.all(Setting.SURVIVED).stream().map(Vocabulary::key).toList();
        this.othersAreSaid = said.has(Setting.OTHERS);
        this.lettersAreBoolean = column.any(value -> value.matches("[tvTV]"));
        boolean headed = column.meaning().isOutcome();
        boolean coded =
                (headed && column.isKnownWhole()) || (column.all(Word::isOutcome) && (headed || !column.hasGaps()));
        this.remarks = hasTimes && failed.isEmpty() && !coded && column.any(CodeGuess::isSurvivalRemark);
        // R, and planc's own logs of lives, have 1 for the event that ends a life.
        boolean status = column.means(Meaning.EVENT) || column.isAbout("a status in r");
        boolean asInR = hasTimes && (status || !column.hasHeading()) && !column.means(Meaning.CENSOR);
        boolean censoring =
                column.means(Meaning.CENSOR) || (column.means(Meaning.CENSORED) && column.isAbout("censoring"));
        Boolean denies = (column.meaning().isYesOrNo() || censoring) ? Boolean.FALSE : null;
        Boolean statement = (column.means(Meaning.FAILED) || asInR) ? Boolean.TRUE : denies;
        // A status of "yes" may as well say that the unit works.
        boolean truths = column.all(value -> Vocabulary.isIn("truth", Vocabulary.key(value)));
        this.yesIsFailure = (asInR && column.means(Meaning.STATUS) && !truths) ? null : statement;
        this.oneIsFailure = (censoring || column.greatest() > 1) ? null : statement;
        this.legend = new HashMap<>(column.heading.legend());
        column.heading.legend().forEach((code, word) -> {
            if (code.matches("[01]") && column.isBinary()) {
                legend.putIfAbsent(code.equals("0") ? "1" : "0", word.isFailure() ? Word.SURVIVAL : Word.FAILURE);
            }
        });
    }

    /** For the column of outcomes; null if there is none. */
    static @Nullable CodeGuess of(Survey survey) {
        Column outcome = survey.outcome();
        return outcome == null ? null : new CodeGuess(outcome, survey.said(), survey.kind() != LogKind.TRIALS);
    }

    /** What a cell means; null if that is unknown. */
    @Nullable
    Word of(String cell) {
        if (met.size() > MOST_KEPT) {
            met.clear();
        }
        Optional<Word> word = met.computeIfAbsent(cell, each -> Optional.ofNullable(guess(each)));
        return word.orElse(null);
    }

    private @Nullable Word guess(String cell) {
        String key = Vocabulary.key(cell);
        Word word = lettersAreBoolean && key.equals("f") ? Word.NO : Word.of(cell);
        boolean known = word != Word.NO && Word.isOutcome(cell);
        if (failed.contains(key)) {
            return Word.FAILURE;
        } else if (survived.contains(key)) {
            return known && !requireNonNull(word).isFailure() ? word : Word.SURVIVAL;
        } else if (isSurvivalRemark(cell) && areRemarks()) {
            return Word.SUSPENSION;
        } else if (remarks) {
            return Word.FAILURE;
        } else if (column.holdsDates()) {
            return Labels.saysNothing(cell) ? Word.SURVIVAL : Dates.isDate(Dates.spelt(cell)) ? Word.FAILURE : null;
        } else if (cell.isEmpty()) {
            return ofEmptyCell();
        } else if (failed.isEmpty() && legend.containsKey(key)) {
            return legend.get(key);
        } else if (known) {
            // Of two letters, the one that the user has not called a failure is none.
            boolean other = !failed.isEmpty() && column.values().size() <= 2 && key.length() == 1;
            return word == Word.FAILURE && other ? Word.SURVIVAL : word;
        }
        Boolean sense =
                key.matches("[01]") ? oneIsFailure : (word == Word.YES || word == Word.NO) ? yesIsFailure : null;
        if (failed.isEmpty() && sense != null) {
            return sense == (key.equals("1") || word == Word.YES) ? Word.FAILURE : Word.SURVIVAL;
        }
        return key.equals("+") && column.means(Meaning.CENSOR, Meaning.CENSORED) ? Word.SUSPENSION : presumed(key);
    }

    /** Where the user lists only the failures, or only the survivors, the rest are the others, but for what looks like a slip. */
    private @Nullable Word presumed(String key) {
        List<String> listed = failed.isEmpty() ? survived : failed;
        boolean missing = Labels.isMissingValue(key) || Word.ofAnswer(key) == Word.PENDING;
        boolean spelt = column.values().size() > 2 && Numerals.whole(key) < 0;
        boolean slip = spelt && Wording.nearest(key, listed).isPresent();
        if (failed.isEmpty() == survived.isEmpty() || othersAreSaid || missing || slip) {
            return null;
        }
        return failed.isEmpty() && !Labels.saysNothing(key) ? Word.FAILURE : Word.SURVIVAL;
    }

    /** Whether the meaning of a value is only presumed. */
    boolean isPresumed(String cell) {
        String key = Vocabulary.key(cell);
        CodeGuess unaided = new CodeGuess(column, Layout.NONE, true);
        boolean plain =
                failed.contains(key) || survived.contains(key) || Labels.saysNothing(cell) || Word.of(cell) != null;
        return !plain && !areRemarks() && presumed(key) != null && (unaided.remarks || unaided.of(cell) == null);
    }

    /** A column of ticks has only a mark such as "x", or nothing. */
    private @Nullable Word ofEmptyCell() {
        if (column.meaning().isYesOrNo()) {
            return column.means(Meaning.FAILED) ? Word.SURVIVAL : Word.FAILURE;
        }
        boolean ticks =
                !failed.isEmpty() && survived.isEmpty() && column.means(Meaning.NOTE, Meaning.UNKNOWN, Meaning.TYPE);
        return ticks ? Word.SURVIVAL : null;
    }

    /** Whether any value that says nothing else is a failure, as in a column of causes or of dates of failure. */
    boolean areRemarks() {
        return remarks || (column.holdsDates() && !column.isEmpty());
    }

    boolean areUnderstood() {
        return !column.isEmpty() && !areRemarks() && column.mostly(cell -> of(cell) != null);
    }

    /** Whether a remark says in so many words that its row is no failure. */
    static boolean isSurvivalRemark(String cell) {
        Word word = cell.length() > 2 ? Word.of(cell) : null;
        boolean survives = word == Word.SURVIVAL || word == Word.SUSPENSION || word == Word.END;
        return survives && !Vocabulary.isIn("vague survival", cell);
    }

    /** Asks what the values mean, where there are few and nothing tells. */
    void requireSense(Survey survey) {
        List<String> values = column.isBinary() ? List.of("0", "1") : column.values();
        boolean absent = values.stream().map(Vocabulary::key).noneMatch(failed::contains) && !failed.contains("");
        boolean onlyFailed = !failed.isEmpty() && survived.isEmpty();
        if (onlyFailed && absent && values.size() > 1 && column.any(it -> Word.of(it) == null)) {
            String code = survey.said().all(Setting.FAILED).get(0);
            String text = "no row has " + Wording.quote(code) + " under " + column.quoted();
            throw survey.ask(Code.AMBIGUOUS_CODE, column, text, "check the options against the log", List.of());
        }
        List<String> codes = values.size() > MOST_OFFERED ? List.of() : values;
        boolean sensible =
                othersAreSaid || column.isEmpty() || column.any(it -> of(it) != null || Word.of(it) == Word.BETWEEN);
        boolean lettered = survey.purpose().fitted()
                && (column.isAbout("censoring") || survey.has(LogRole.FROM))
                && column.any(it -> Vocabulary.isIn("between letters", it));
        if (sensible || lettered || (codes.isEmpty() && !column.hasGaps())) {
            return;
        }
        Option restFailed = Setting.OTHERS.of("failed");
        Option restSurvived = Setting.OTHERS.of("survived");
        List<Choice> choices = new ArrayList<>();
        if (column.hasGaps()) {
            choices.add(new Choice("only an empty cell means no failure", Setting.SURVIVED.of(""), restFailed));
            choices.add(new Choice("only an empty cell means a failure", Setting.FAILED.of(""), restSurvived));
        }
        codes.forEach(it -> choices.add(new Choice(Wording.quote(it) + " means a failure", Setting.FAILED.of(it))));
        for (String code : codes.size() == 2 ? List.<String>of() : codes) {
            String label = "only " + Wording.quote(code) + " means no failure";
            choices.add(new Choice(label, Setting.SURVIVED.of(code), restFailed));
        }
        if (survey.has(LogRole.GAP, LogRole.EXPOSURE) && !survey.isStated(column)) {
            choices.add(column.ignored());
        }
        String text = "nothing says which value under " + column.quoted() + " means a failure";
        String aside = column.means(Meaning.CENSOR, Meaning.CENSORED) ? ", and programs disagree on it" : "";
        throw survey.ask(Code.AMBIGUOUS_CODE, column, text + aside, "", choices);
    }
}
