package org.planc.log.read;

import static java.util.Objects.requireNonNull;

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
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Numerals;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Gives each row to the reader of its lot. A plan gives one verdict, so several lots need one picked, a verdict each, or a warning. */
final class Lots extends ReaderPart {
    static final Choice EACH = new Choice("each lot is to have its own verdict", Setting.EACH_LOT.of("lot"));

    private static final int MOST_JUDGED = 100_000;
    private static final int MOST_OFFERED = 4;

    private final int column = table.index(LogRole.LOT);
    private final @Nullable String picked = layout.value(Setting.LOT);
    private final boolean each = layout.has(Setting.EACH_LOT);
    private final Function<String, RowReader> newReader;

    /** By the lot's name in lower case, or all under none. */
    private final Map<String, RowReader> readers = new LinkedHashMap<>();

    /** The latest, which is the only one unless each lot is judged. */
    private @Nullable RowReader latest;

    /** The rows of a log that is kept newest first, each packed into one text until the last has come. */
    private final @Nullable Deque<String> waiting = layout.order() == Setting.NEWEST_FIRST ? new ArrayDeque<>() : null;

    /** As on a paper sheet, an empty cell is of the lot above it. */
    private String current = "";

    private boolean several;

    /** Those of data, in the lots that are read. */
    long rows;

    /** A reader is made for each lot that is judged by itself, or else one with no name. */
    Lots(ReaderPart whole, Function<String, RowReader> newReader) {
        super(whole);
        this.newReader = newReader;
    }

    void read(Row row) {
        String lot = row.cell(column);
        if (!several && !lot.isEmpty() && !current.isEmpty() && !lot.equalsIgnoreCase(current)) {
            several = true;
            checkSeveral(row);
        }
        current = lot.isEmpty() ? current : lot;
        if (picked != null && !picked.equalsIgnoreCase(current)) {
            return;
        }
        rows++;
        boolean sized = !cell(row, LogRole.LOT_SIZE).isEmpty();
        if (sized && purpose.is(plan -> plan.experiment().lotSize() != null)) {
            long size = Numerals.whole(cell(row, LogRole.LOT_SIZE));
            if (size < 0) {
                refuse(row, LogRole.LOT_SIZE, "the number of items in the lot");
            }
            checkSize(size, at(row, LogRole.LOT_SIZE));
        }
        if (waiting == null) {
            pass(row, each ? current : "");
        } else {
            List<String> cells = (column < 0 ? row : row.with(column, current)).cells();
            waiting.push(row.number()
                    + cells.stream().map(cell -> cell.replace('\0', ' ')).collect(Collectors.joining("\0", "\0", "")));
        }
    }

    /** A plan for one size of lot has other risks, or another sample, at another size. A size of -1 is not known. */
    void checkSize(long size, Place place) {
        if (size >= 0 && !purpose.coversLot().test(size)) {
            String message = "this lot has %s items, which the plan for a lot of %s does not cover";
            Long planned = requireNonNull(purpose.requirement()).experiment().lotSize();
            place.firstError(Code.WRONG_LOT_SIZE, message, size, planned)
                    .help("judge it by a plan with `lot size " + size + "`, which may need another sample");
        }
    }

    private void pass(Row row, String name) {
        String key = name.isEmpty() ? name : name.toLowerCase(Locale.ROOT);
        RowReader known = each ? readers.get(key) : latest;
        if (known != null) {
            known.take(row);
        } else if (each && name.isEmpty()) {
            if (column >= 0) {
                at(row, LogRole.LOT)
                        .firstError(Code.BAD_CELL, "this row names no lot")
                        .help("give the first row of each lot its name");
            }
        } else if (readers.size() == MOST_JUDGED) {
            at(row, LogRole.LOT)
                    .firstError(Code.TOO_LARGE, "this log has more than the limit of %s lots", MOST_JUDGED)
                    .help("split it");
        } else {
            latest = newReader.apply(name);
            readers.put(key, latest);
            latest.take(row);
        }
    }

    /** Read-outs that give their units are checked against the plan's, which tells whether the lots are one test. */
    private void checkSeveral(Row row) {
        Column failed = table.column(LogRole.FAILED);
        boolean sized = table.kind() == LogKind.READOUTS
                && (table.has(LogRole.TESTED) || (failed != null && failed.holdsScores()));
        Place place = at(row, LogRole.LOT);
        if (purpose.plan() == null || picked != null || each || sized) {
            return;
        } else if (!purpose.samplesOneLot()) {
            String message = "this log has several lots, which are run together as one test with one verdict";
            String help = "to judge a lot on its own, name it with " + Setting.LOT.named() + "; "
                    + Setting.EACH_LOT.to("lot") + " gives a verdict for each";
            place.warning(Code.SEVERAL_LOTS, message).help(help);
            return;
        }
        List<Choice> choices = new ArrayList<>(purpose.divisible() ? List.of(EACH) : List.of());
        table.required(LogRole.LOT).values().stream()
                .limit(MOST_OFFERED)
                .map(lot -> new Choice("only " + Wording.quote(lot) + " is to be judged", Setting.LOT.of(lot)))
                .forEach(choices::add);
        choices.add(ignore(LogRole.LOT, "they are all one lot"));
        place.error(Code.SEVERAL_LOTS, "this log has several lots, and the plan judges one")
                .help("", choices);
    }

    /** The lot that all the rows read are of, if there is one. */
    @Nullable
    String only() {
        return picked != null || several || current.isEmpty() || each ? picked : current;
    }

    void finish() {
        while (waiting != null && !waiting.isEmpty() && !faults.isFull()) {
            List<String> parts = List.of(waiting.pop().split("\0", -1));
            Row row = new Row(Long.parseLong(parts.get(0)), parts.subList(1, parts.size()));
            pass(row, each ? row.cell(column) : "");
        }
        if (column < 0 && (each || picked != null)) {
            String help = "name the column that tells the lots apart, as in " + Setting.COLUMN.to("lot=HEADER");
            at(header).error(Code.BAD_HEADER, "this log has no `lot` column").help(help);
        } else if (picked != null && rows == 0) {
            at(header, LogRole.LOT)
                    .error(Code.BAD_HEADER, "no row is of lot `%s`", picked)
                    .help("check " + Setting.LOT.named() + ", or leave it out");
        }
        readers.values().stream().takeWhile(reader -> !hasFaults()).forEach(RowReader::close);
    }
}
