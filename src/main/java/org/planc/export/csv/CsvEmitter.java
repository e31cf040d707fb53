package org.planc.export.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.List;
import java.util.stream.Stream;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.format.Csv;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.view.PlanPhrases;

/** One record for each row of the table. No cell holds text of the user's choosing, so none can be a formula. */
public final class CsvEmitter implements Emitter {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".csv";
    }

    @Override
    public String content(Plan plan) {
        return Csv.document(csv -> {
            if (plan.requirement().isInspected()) {
                List<List<String>> rows = PlanPhrases.inspections(plan, "");
                for (int i = 0; i < rows.size(); i++) {
                    csv.writeRecord(
                            Stream.concat(rows.get(i).stream(), Stream.of(i == 0 ? "about" : i == 1 ? about(plan) : ""))
                                    .toList());
                }
            } else {
                writeRows(plan, csv);
            }
        });
    }

    private static void writeRows(Plan plan, CsvWriter csv) {
        Scale scale = plan.requirement().scale();
        DecisionTable table = plan.table();
        String unit = " (" + scale.symbol() + PlanPhrases.rigTime(plan.requirement()) + ")";
        csv.writeRecord("failures", "accept at" + unit, "reject by" + unit, "about");
        for (int k = 0; k < table.rows(); k++) {
            csv.writeRecord(
                    Integer.toString(k),
                    Decimals.plain(scale.amount(table.acceptAt(k))),
                    table.rejectBy(k) == DecisionTable.NONE ? "" : Decimals.plain(scale.amount(table.rejectBy(k))),
                    k == 0 ? about(plan) : "");
        }
    }

    private static String about(Plan plan) {
        return Origin.mark(plan.label()) + " Limits: " + PlanPhrases.limits(plan) + ". " + plan.fingerprint();
    }

    @Override
    public int linesBeforeMark() {
        return 1;
    }
}
