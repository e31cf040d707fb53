package org.planc.model.log;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Setting;
import org.planc.model.quantity.Unit;

/**
 * What a log turned out to be, and how it was read.
 *
 * @param unit that of its times, if anything names it
 * @param rows those of data
 * @param irrelevant the failures that it marks as not relevant, which are not counted
 * @param irrelevantRows the first few of those
 * @param pendingRows the first few rows whose failures are not yet classed as relevant or not
 * @param lot the one whose rows alone were read
 * @param columns the heading of each column that was read
 * @param unread the headings of the others
 * @param failureCodes the values in the log that were taken to mean a failure
 * @param otherCodes those that were taken to mean none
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
        long irrelevant,
        List<Long> irrelevantRows,
        List<Long> pendingRows,
        @Nullable String lot,
        Map<LogRole, String> columns,
        List<String> unread,
        List<String> failureCodes,
        List<String> otherCodes,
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
        return with(
                notes.stream().map(note -> Setting.spell(note, speller)).toList(),
                assumptions.stream()
                        .map(each -> new Assumption(
                                each.about(),
                                each.other().spelt(speller),
                                each.same().spelt(speller),
                                each.standing()))
                        .toList());
    }

    public LogFacts with(List<String> otherNotes, List<Assumption> assumed) {
        return new LogFacts(
                kind,
                unit,
                rows,
                irrelevant,
                irrelevantRows,
                pendingRows,
                lot,
                columns,
                unread,
                failureCodes,
                otherCodes,
                skipped,
                skippedRows,
                otherNotes,
                layout,
                assumed);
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
