package org.planc.log.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Word;
import org.planc.log.layout.Codes;
import org.planc.log.layout.Table;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Reads what happened in each row and whether it counts, and keeps the codes that it met. */
final class Outcomes {
    private static final int MOST_ROWS_NAMED = 20;
    private static final int MOST_CODES_NAMED = 12;
    private static final int MOST_CODES_KEPT = 1000;

    private final Table table;
    private final @Nullable Codes codes;
    private final int column;
    private final int relevance;
    private final Faults faults;
    private final Map<String, Word> met = new HashMap<>();
    private final Set<String> failureCodes = new LinkedHashSet<>();
    private final Set<String> otherCodes = new LinkedHashSet<>();
    private final List<Long> irrelevantRows = new ArrayList<>();
    private long irrelevant;

    /** What an empty cell means; null if it is a fault. */
    private final @Nullable Word empty;

    private @Nullable Row firstEmpty;

    /** Whether any row spells out what an empty cell would mean. An empty one is then an oversight. */
    private boolean emptyIsSpelt;

    Outcomes(Table table, Faults faults) {
        this.table = table;
        this.codes = table.codes();
        this.column = codes == null ? -1 : codes.column().index();
        this.relevance = table.index(LogRole.RELEVANT);
        this.faults = faults;
        Word unticked = codes == null ? Word.FAILURE : codes.ofEmptyCell();
        this.empty = unticked != null
                ? unticked
                : table.kind().isPooled() ? Word.FAILURE : table.kind() == LogKind.METERS ? Word.READING : null;
    }

    String cell(Row row) {
        return row.cell(column);
    }

    /**
     * What the row says, or nothing once its fault is reported. In a log with no such column, each row is a failure.
     *
     * @param allowed what this kind of log can say
     * @param choices the same for the user
     */
    @Nullable
    Word of(Row row, Set<Word> allowed, String choices) {
        if (codes == null) {
            return Word.FAILURE;
        }
        String cell = row.cell(column);
        Word word = cell.isEmpty() ? empty : met.get(cell);
        if (word == null && !cell.isEmpty()) {
            word = learn(codes, cell);
        }
        if (word == null || !allowed.contains(word)) {
            unknown(row, codes, choices);
            return null;
        }
        if (cell.isEmpty() && firstEmpty == null) {
            firstEmpty = row;
        }
        if (emptyIsSpelt && firstEmpty != null) {
            unknown(firstEmpty, codes, choices);
            firstEmpty = null;
        }
        return word;
    }

    private @Nullable Word learn(Codes known, String cell) {
        Word word = known.of(cell);
        if (word != null) {
            if (met.size() < MOST_CODES_KEPT) {
                met.put(cell, word);
            }
            Set<String> named = word.isFailure() ? failureCodes : otherCodes;
            if (named.size() < MOST_CODES_NAMED && !(known.areRemarks() && word.isFailure())) {
                named.add(cell);
            }
            emptyIsSpelt |= empty != null
                    && empty != Word.READING
                    && !known.areRemarks()
                    && word.isFailure() == empty.isFailure();
        }
        return word;
    }

    private void unknown(Row row, Codes known, String choices) {
        String cell = row.cell(column);
        boolean mayFail = !cell.isEmpty() && table.kind() != LogKind.EVENTS;
        faults.error(
                Code.BAD_CELL,
                row,
                column,
                known.column().refusalOf(row),
                "write " + choices
                        + (mayFail ? "; or name each value that means a failure with " + Setting.FAILED.named() : ""));
    }

    /** How many of a row's failures count: all, unless its word or a column of relevance excuses them. */
    long counted(Row row, Word word, long count) {
        if (!word.isFailure() || count == 0) {
            return 0;
        } else if (word == Word.FAILURE && isRelevant(row)) {
            return count;
        }
        irrelevant += count;
        if (irrelevantRows.size() < MOST_ROWS_NAMED) {
            irrelevantRows.add(row.number());
        }
        return 0;
    }

    private boolean isRelevant(Row row) {
        String cell = row.cell(relevance);
        if (cell.isEmpty()) {
            return true;
        }
        Word word = cell.equals("1")
                ? Word.YES
                : cell.equals("0") ? Word.NO : cell.equalsIgnoreCase("f") ? Word.NO : Word.of(cell);
        if (word == Word.RELEVANT || word == Word.IRRELEVANT) {
            return word == Word.RELEVANT;
        } else if (word == Word.YES || word == Word.NO) {
            return (word == Word.YES) != table.relevanceIsReversed();
        }
        faults.error(
                Code.BAD_CELL, row, relevance, table.required(LogRole.RELEVANT).refusalOf(row), "write `yes` or `no`");
        return true;
    }

    boolean sawFailure() {
        return !failureCodes.isEmpty();
    }

    List<String> failureCodes() {
        return List.copyOf(failureCodes);
    }

    List<String> otherCodes() {
        return List.copyOf(otherCodes);
    }

    /** What empty cells were taken for, if there were any. */
    Optional<String> note() {
        if (firstEmpty == null || codes == null || empty == null || codes.areRemarks()) {
            return Optional.empty();
        }
        return Optional.of("an empty cell under " + codes.column().quoted() + " is taken for "
                + (empty.isFailure() ? "a failure" : "no failure"));
    }

    long irrelevant() {
        return irrelevant;
    }

    List<Long> irrelevantRows() {
        return List.copyOf(irrelevantRows);
    }
}
