package org.planc.log.read;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.layout.Table;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/** The {@code lot} column. A plan gives one verdict, so a sheet of several lots needs one picked, a verdict for each, or a warning. */
final class Lots {
    private static final int MOST_JUDGED = 100_000;

    private final int column;
    private final String title;
    private final LogOptions options;
    private final boolean warns;

    /** Under such a plan, the first sample of one lot would pass for the second of another. */
    private final boolean samplesOneLot;

    private final Faults faults;

    /** As on a paper sheet, an empty cell is of the lot above it. */
    private String current = "";

    private boolean found;
    private boolean several;

    /** By the lot's name in lower case, or all under none. */
    private final Map<String, RowReader> readers = new LinkedHashMap<>();

    private final Function<String, RowReader> newReader;

    /** In a log with no lots, the reader of every row. */
    private @Nullable RowReader sole;

    /** A reader is made for each lot that is judged by itself, or else one with no name. */
    Lots(
            Table table,
            LogOptions options,
            @Nullable Requirement plan,
            Faults faults,
            Function<String, RowReader> newReader) {
        this.column = table.index(LogRole.LOT);
        this.title = column < 0 ? "" : table.required(LogRole.LOT).reference();
        this.options = options;
        this.samplesOneLot = plan != null
                && plan.isPassFail()
                && (plan.isInspected() || plan.sampling().lotSize() != null);
        // Read-outs that give their units are checked against the plan's, which tells whether the lots are one test.
        this.warns = plan != null
                && options.lot() == null
                && !options.eachLot()
                && !(table.kind() == LogKind.READOUTS && (table.has(LogRole.TESTED) || table.hasScores()));
        this.faults = faults;
        this.newReader = newReader;
    }

    /** Gives a row to its reader, unless another lot is picked, and says whether it did. */
    boolean read(Row row) {
        if (sole != null) {
            sole.read(row);
            return true;
        }
        String lot = row.cell(column);
        if (!lot.isEmpty() && !current.isEmpty() && !lot.equalsIgnoreCase(current)) {
            several = true;
            if (warns) {
                reportSeveral(row);
            }
        }
        current = lot.isEmpty() ? current : lot;
        if (options.lot() != null && !options.lot().equalsIgnoreCase(current)) {
            return false;
        }
        found = true;
        String name = options.eachLot() ? current : "";
        if (options.eachLot() && name.isEmpty()) {
            if (column >= 0) {
                faults.firstError(
                        Code.BAD_CELL, row, column, "this row names no lot", "give the first row of each lot its name");
            }
        } else if (readers.size() > MOST_JUDGED) {
            faults.firstError(
                    Code.TOO_LARGE,
                    row,
                    column,
                    "this log has more than the limit of " + MOST_JUDGED + " lots",
                    "split it");
        } else {
            RowReader reader = readers.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> newReader.apply(name));
            sole = column < 0 ? reader : null;
            reader.read(row);
        }
        return true;
    }

    private void reportSeveral(Row row) {
        String help = "to judge a lot on its own, name it with " + Setting.LOT.named() + "; "
                + Setting.EACH_LOT.to("lot") + " gives a verdict for each";
        if (samplesOneLot) {
            faults.firstError(
                    Code.SEVERAL_LOTS,
                    row,
                    column,
                    "this log has several lots, and the plan judges one",
                    help + ", and " + Setting.IGNORE.to(title) + " takes them as one");
        } else {
            faults.warning(
                    Code.SEVERAL_LOTS,
                    row,
                    column,
                    "this log has several lots, which are run together as one test with one verdict",
                    help);
        }
    }

    /** The lot that all the rows read are of, if there is one. */
    @Nullable
    String only() {
        return options.lot() != null
                ? options.lot()
                : several || current.isEmpty() || options.eachLot() ? null : current;
    }

    void finish(Row header) {
        if (options.eachLot() && column < 0) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    -1,
                    "this log has no `lot` column",
                    "name the column that tells the lots apart, as in " + Setting.COLUMN.to("lot=HEADER"));
        } else if (options.lot() != null && !found) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    column,
                    column < 0 ? "this log has no `lot` column" : "no row is of lot " + Wording.quote(options.lot()),
                    "check " + Setting.LOT.named() + ", or leave it out");
        }
        readers.values().stream().takeWhile(reader -> faults.count() == 0).forEach(RowReader::close);
    }
}
