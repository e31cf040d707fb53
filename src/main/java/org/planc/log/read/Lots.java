package org.planc.log.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Table;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Gives each row to the reader of its lot. A plan gives one verdict, so several lots need one picked, a verdict each, or a warning. */
final class Lots {
    private static final int MOST_JUDGED = 100_000;
    private static final int MOST_OFFERED = 4;

    private final Reading reading;
    private final Faults faults;
    private final int column;
    private final int sizes;
    private final @Nullable String picked;
    private final boolean each;
    private final boolean warns;
    private final Function<String, RowReader> newReader;

    /** By the lot's name in lower case, or all under none. */
    private final Map<String, RowReader> readers = new LinkedHashMap<>();

    /** The rows of a log that is kept newest first, each packed into one text until the last has come. */
    private final @Nullable Deque<String> waiting;

    /** As on a paper sheet, an empty cell is of the lot above it. */
    private String current = "";

    private boolean several;
    private long rows;

    /** A reader is made for each lot that is judged by itself, or else one with no name. */
    Lots(Reading reading, Function<String, RowReader> newReader) {
        Table table = reading.table();
        this.reading = reading;
        this.faults = reading.faults();
        this.column = table.index(LogRole.LOT);
        this.sizes = table.index(LogRole.LOT_SIZE);
        this.picked = table.layout().value(Setting.LOT);
        this.each = table.layout().has(Setting.EACH_LOT);
        // Read-outs that give their units are checked against the plan's, which tells whether the lots are one test.
        boolean sized = table.has(LogRole.TESTED)
                || (table.has(LogRole.FAILED) && table.required(LogRole.FAILED).holdsScores());
        this.warns = reading.purpose().plan() != null
                && picked == null
                && !each
                && !(table.kind() == LogKind.READOUTS && sized);
        this.waiting = table.layout().order() == Setting.NEWEST_FIRST ? new ArrayDeque<>() : null;
        this.newReader = newReader;
    }

    void read(Row row) {
        String lot = row.cell(column);
        if (!lot.isEmpty() && !current.isEmpty() && !lot.equalsIgnoreCase(current)) {
            if (warns && !several) {
                reportSeveral(row);
            }
            several = true;
        }
        current = lot.isEmpty() ? current : lot;
        if (picked != null && !picked.equalsIgnoreCase(current)) {
            return;
        }
        rows++;
        if (!row.cell(sizes).isEmpty()
                && reading.purpose().is(plan -> plan.sampling().lotSize() != null)) {
            long size = Numerals.whole(row.cell(sizes));
            if (size < 0) {
                faults.error(
                        Code.BAD_CELL,
                        row,
                        sizes,
                        reading.table().required(LogRole.LOT_SIZE).refusalOf(row),
                        "write the number of items in the lot");
            }
            RowFaults.checkLotSize(size, row, sizes, reading.purpose(), faults);
        }
        if (waiting == null) {
            pass(row, current);
        } else {
            List<String> cells = (column < 0 ? row : row.with(column, current)).cells();
            waiting.push(row.number()
                    + cells.stream().map(cell -> cell.replace('\0', ' ')).collect(Collectors.joining("\0", "\0", "")));
        }
    }

    private void pass(Row row, String lot) {
        String name = each ? lot : "";
        RowReader reader = readers.get(name.toLowerCase(Locale.ROOT));
        if (reader != null) {
            reader.read(row);
        } else if (each && name.isEmpty()) {
            if (column >= 0) {
                faults.firstError(
                        Code.BAD_CELL, row, column, "this row names no lot", "give the first row of each lot its name");
            }
        } else if (readers.size() == MOST_JUDGED) {
            faults.firstError(
                    Code.TOO_LARGE,
                    row,
                    column,
                    "this log has more than the limit of " + MOST_JUDGED + " lots",
                    "split it");
        } else {
            readers.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> newReader.apply(name))
                    .read(row);
        }
    }

    private void reportSeveral(Row row) {
        Column lots = reading.table().required(LogRole.LOT);
        if (!reading.purpose().samplesOneLot()) {
            faults.warning(
                    Code.SEVERAL_LOTS,
                    row,
                    column,
                    "this log has several lots, which are run together as one test with one verdict",
                    "to judge a lot on its own, name it with " + Setting.LOT.named() + "; " + Setting.EACH_LOT.to("lot")
                            + " gives a verdict for each");
            return;
        }
        List<Choice> choices = new ArrayList<>();
        if (reading.purpose().divisible()) {
            choices.add(new Choice("each lot is to have its own verdict", Setting.EACH_LOT.of("lot")));
        }
        lots.values().stream()
                .limit(MOST_OFFERED)
                .forEach(lot -> choices.add(
                        new Choice("only " + Wording.quote(lot) + " is to be judged", Setting.LOT.of(lot))));
        choices.add(new Choice("they are all one lot", Setting.IGNORE.of(lots.reference())));
        faults.error(
                Code.SEVERAL_LOTS,
                row,
                column,
                "this log has several lots, and the plan judges one",
                "",
                choices.toArray(Choice[]::new));
    }

    /** The lot that all the rows read are of, if there is one. */
    @Nullable
    String only() {
        return picked != null ? picked : several || current.isEmpty() || each ? null : current;
    }

    /** Those of data, in the lots that are read. */
    long rows() {
        return rows;
    }

    void finish() {
        while (waiting != null && !waiting.isEmpty() && !faults.isFull()) {
            List<String> parts = List.of(waiting.pop().split("\0", -1));
            Row row = new Row(Long.parseLong(parts.get(0)), parts.subList(1, parts.size()));
            pass(row, row.cell(column));
        }
        if (column < 0 && (each || picked != null)) {
            faults.error(
                    Code.BAD_HEADER,
                    reading.header(),
                    -1,
                    "this log has no `lot` column",
                    "name the column that tells the lots apart, as in " + Setting.COLUMN.to("lot=HEADER"));
        } else if (picked != null && rows == 0) {
            faults.error(
                    Code.BAD_HEADER,
                    reading.header(),
                    column,
                    "no row is of lot " + Wording.quote(picked),
                    "check " + Setting.LOT.named() + ", or leave it out");
        }
        readers.values().stream().takeWhile(reader -> faults.count() == 0).forEach(RowReader::close);
    }
}
