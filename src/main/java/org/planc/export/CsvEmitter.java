package org.planc.export;

import java.util.ArrayList;
import java.util.List;
import org.planc.diagnostic.Printable;
import org.planc.document.Table;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.format.Csv;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;
import org.planc.view.ExplorationView;
import org.planc.view.RuleView;

/** Tables as CSV, for {@code explore} and the {@code csv} target. */
public final class CsvEmitter implements Emitter {
    /** The last heading of an exploration, by which planc knows a file that it may replace. */
    public static final String EXPLORATION_MARK = ",why there is no plan";

    public static String document(Exploration exploration) {
        return Csv.document(csv -> {
            for (List<String> row : ExplorationView.table(exploration).texts()) {
                csv.writeRecord(row.stream().map(Printable::of).map(Csv::asText).toList());
            }
        });
    }

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".csv";
    }

    /** No cell holds text of the user's choosing, so none can be a formula. */
    @Override
    public String content(Plan plan) {
        RuleView rule = RuleView.of(plan);
        List<List<String>> rows = rule.exactTable().texts();
        String limits = rule.limits(plan.requirement()::describe);
        String about = Origin.mark(plan.label()) + " Limits: " + limits + ". " + plan.fingerprint();
        return Csv.document(csv -> {
            for (int i = 0; i < rows.size(); i++) {
                List<String> cells = new ArrayList<>(rows.get(i));
                cells.replaceAll(cell -> cell.equals(Table.DASH) ? "" : cell);
                cells.add(i == 0 ? "about" : i == 1 ? about : "");
                csv.writeRecord(cells);
            }
        });
    }

    @Override
    public int linesBeforeMark() {
        return 1;
    }
}
