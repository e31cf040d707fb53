package org.planc.log.read;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Place;
import org.planc.history.Logbook;
import org.planc.log.schema.Column;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Table;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.Layout;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;

/** What all the parts of one reading share: the sheet, what it is read for, and where they say what they find. */
abstract class ReaderPart implements Logbook {
    final Table table;
    final Layout layout;
    final Sheet sheet;
    final Row header;
    final Purpose purpose;
    final Advisor advisor;
    final Faults faults;

    /** Whatever the parts assume, for the result to say. */
    final Set<String> notes;

    /** What they learn from the sheet or the advisor, which the layout must say as well to give the same reading. */
    final Set<Option> settled;

    ReaderPart(Table table, Purpose purpose, Advisor advisor, Faults faults, Set<String> notes, Set<Option> settled) {
        this.table = table;
        this.layout = table.layout();
        this.sheet = table.header().sheet();
        this.header = table.header().row();
        this.purpose = purpose;
        this.advisor = advisor;
        this.faults = faults;
        this.notes = notes;
        this.settled = settled;
    }

    ReaderPart(ReaderPart whole) {
        this(whole.table, whole.purpose, whole.advisor, whole.faults, whole.notes, whole.settled);
    }

    /** It is empty if the log has no such column. */
    final String cell(Row row, LogRole role) {
        return row.cell(table.index(role));
    }

    @Override
    public final boolean hasFaults() {
        return faults.count() > 0;
    }

    @Override
    public final Place at(LogRow row, @Nullable LogRole role) {
        return faults.at(row, role == null ? -1 : table.index(role));
    }

    final Place at(Row row, Column column) {
        return faults.at(row, column.index());
    }

    @Override
    public final Place at(long row) {
        return faults.at(new Row(row, List.of()), -1);
    }

    @Override
    public final LogRow header() {
        return header;
    }

    @Override
    public final void note(String sentence) {
        notes.add(sentence);
    }

    /** Only a fit can use a failure that is known only to lie between two ages. */
    final void refuseWindow(Place place, Code code, String evidence) {
        String verb = purpose.plan() == null ? "cannot add up the exposure of" : "cannot judge";
        String other = purpose.plan() == null ? "" : ", or the read-outs of a plan with an `inspect` clause";
        place.firstError(code, "planc %s a failure that is known only to lie between two ages%s", verb, evidence)
                .help("give the age of each failure" + other + "; `planc fit` takes failures between two ages");
    }

    /** Reports a cell that cannot stand in its column, and what to write instead. */
    final void refuse(Row row, Column column, String words, Choice... choices) {
        at(row, column).error(Code.BAD_CELL, column.refusalOf(row)).help("write " + words, choices);
    }

    final void refuse(Row row, LogRole role, String words) {
        refuse(row, table.required(role), words);
    }

    @Override
    public final Choice ignore(LogRole role, String label) {
        return table.required(role).ignored().labelled(label);
    }
}
