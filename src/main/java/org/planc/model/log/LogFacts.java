package org.planc.model.log;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Setting;
import org.planc.model.quantity.Unit;

/**
 * What a log turned out to be, and how it was read.
 *
 * @param unit that of its times, if anything names it
 * @param rows those of data
 * @param lot the one whose rows alone were read
 * @param columns the heading of each column that was read
 * @param unread the headings of the others
 * @param pooledModes those of a fit, if there are several and nothing says which of them count
 * @param skipped how many rows are neither empty nor data
 * @param skippedRows the first thousand of those
 * @param notes whatever else was assumed, as sentences
 * @param layout all that was needed to read it so
 * @param assumptions those that could turn the result, which is then provisional
 */
public record LogFacts(
        LogKind kind,
        @Nullable Unit unit,
        long rows,
        @Nullable String lot,
        Map<LogRole, String> columns,
        List<String> unread,
        Failures failures,
        @Nullable Modes pooledModes,
        long skipped,
        List<SkippedRow> skippedRows,
        List<String> notes,
        Layout layout,
        List<Assumption> assumptions) {
    public boolean isProvisional() {
        return !assumptions.isEmpty();
    }

    /** With the settings that it names as a front end spells them. */
    public LogFacts spelt(Setting.Speller speller) {
        Stream<String> spelt = notes.stream().map(note -> Setting.spell(note, speller));
        return with(
                spelt.toList(),
                assumptions.stream().map(each -> each.spelt(speller)).toList());
    }

    public LogFacts with(List<String> otherNotes, List<Assumption> assumed) {
        return new LogFacts(
                kind,
                unit,
                rows,
                lot,
                columns,
                unread,
                failures,
                pooledModes,
                skipped,
                skippedRows,
                otherNotes,
                layout,
                assumed);
    }

    /**
     * How it marks its failures.
     *
     * @param codes the values that were taken to mean a failure
     * @param otherCodes those that were taken to mean none
     * @param irrelevant the failures that it marks as not relevant, which are not counted
     * @param irrelevantRows the first few of those
     * @param pendingRows the first few rows whose failures are not yet classed as relevant or not
     */
    public record Failures(
            List<String> codes,
            List<String> otherCodes,
            long irrelevant,
            List<Long> irrelevantRows,
            List<Long> pendingRows) {}

    /**
     * A column of failure modes.
     *
     * @param commonest the few that have the most failures
     * @param needAnswer whether to give no result until the user says which count
     */
    public record Modes(int column, List<String> commonest, boolean needAnswer) {}

    /**
     * Something that was taken to be so of a log, and that would turn the result if it were not.
     *
     * @param about what was assumed, as a sentence
     * @param other the other reading, and the options that give it
     * @param same the options that confirm this one
     * @param standing what the other reading comes to; absent if the log is too long for it to be tried
     */
    public record Assumption(
            String about,
            Choice other,
            Choice same,
            @Nullable Standing standing) {
        Assumption spelt(Setting.Speller speller) {
            return new Assumption(about, other.spelt(speller), same.spelt(speller), standing);
        }
    }

    /** A row that is not data, and what it is instead. */
    public record SkippedRow(long row, Reason reason) {}

    /** Why a row is not data. */
    public enum Reason {
        TITLE("a title or a remark"),
        HEADER("the header again"),
        SUMMARY("a total or an average"),
        UNFILLED("not filled in"),
        OTHER_PLAN("of another plan"),
        ASKED("skipped on request");

        private final String words;

        Reason(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }
}
