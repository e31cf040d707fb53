package org.planc.export;

import java.util.ArrayList;
import java.util.List;
import org.planc.document.Table;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.format.Csv;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.view.PlanSummary;
import org.planc.view.PlanView;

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
        List<List<String>> rows = plan.rule()
                .match(
                        sequential -> rows(plan, sequential.table()),
                        staged -> PlanView.decisionTable(plan).texts());
        String about = Origin.mark(plan.label()) + " Limits: " + PlanSummary.limits(plan) + ". " + plan.fingerprint();
        return Csv.document(csv -> {
            for (int i = 0; i < rows.size(); i++) {
                List<String> cells = new ArrayList<>(rows.get(i));
                cells.replaceAll(cell -> cell.equals(Table.DASH) ? "" : cell);
                cells.add(i == 0 ? "about" : i == 1 ? about : "");
                csv.writeRecord(cells);
            }
        });
    }

    /** With every digit, and in the unit that the table counts. */
    private static List<List<String>> rows(Plan plan, DecisionTable table) {
        Scale scale = plan.experiment().scale();
        String unit = " (" + scale.symbol() + PlanSummary.rigTime(plan.requirement()) + ")";
        List<List<String>> rows = new ArrayList<>(List.of(List.of("failures", "accept at" + unit, "reject by" + unit)));
        for (int k = 0; k < table.rows(); k++) {
            String rejectBy =
                    table.rejectBy(k) == DecisionTable.NONE ? "" : Decimals.plain(scale.amount(table.rejectBy(k)));
            rows.add(List.of(Integer.toString(k), Decimals.plain(scale.amount(table.acceptAt(k))), rejectBy));
        }
        return rows;
    }

    @Override
    public int linesBeforeMark() {
        return 1;
    }
}
