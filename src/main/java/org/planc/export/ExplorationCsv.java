package org.planc.export;

import org.planc.diagnostic.Printable;
import org.planc.format.Csv;
import org.planc.model.result.Exploration;
import org.planc.view.ExplorationView;

/** The cases of an exploration, one in each record. */
public final class ExplorationCsv {
    /** The last heading, by which planc knows a file that it may replace. */
    public static final String MARK = ",why there is no plan";

    private ExplorationCsv() {}

    public static String of(Exploration exploration) {
        return Csv.document(csv -> {
            // A spreadsheet would take a cell that starts with one of these for a formula.
            ExplorationView.table(exploration)
                    .texts()
                    .forEach(row -> csv.writeRecord(row.stream()
                            .map(Printable::of)
                            .map(cell -> cell.matches("(?s)\\s*[-+=@].*") ? "'" + cell : cell)
                            .toList()));
        });
    }
}
