package org.planc.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.planc.Compilation;
import org.planc.Planc;
import org.planc.diagnostic.Wording;
import org.planc.model.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "show",
        description = "Print each plan's table, true risks and OC curve.",
        footer = "  planc show specs/ils.plan --plan LocalizerCatI --at 1500")
final class ShowCommand extends SpecCommand {
    @Option(
            names = "--at",
            paramLabel = "X",
            description =
                    "Give the curve at this mean life, in the plan's unit, or at this fraction (0.01 or 1%%). May be repeated.")
    List<String> at = new ArrayList<>();

    @Override
    int run(Terminal terminal) {
        List<Double> levels = at.stream().map(this::level).toList();
        Compilation compilation = load(terminal);
        if (!compilation.hasErrors()) {
            List<Plan> plans = levels.isEmpty()
                    ? compilation.plans()
                    : compilation.plans().stream().map(plan -> at(plan, levels)).toList();
            terminal.result(json ? Planc.json(plans) : Planc.text(plans));
            if (plans.isEmpty()) {
                terminal.remark("planc: nothing to show: an abstract or imported plan has no table here\n");
            }
        }
        return terminal.report(compilation.diagnostics());
    }

    private double level(String text) {
        boolean percent = text.endsWith("%");
        try {
            BigDecimal value = new BigDecimal(
                    text.substring(0, text.length() - (percent ? 1 : 0)).replace("_", ""));
            double level = value.scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
            if (value.signum() == 0 || (level >= 1e-60 && level <= 1e60)) {
                return level;
            }
            throw badUsage("--at " + text + " is out of range: give a mean life from 1e-60 to 1e60, or a fraction");
        } catch (NumberFormatException | ArithmeticException notANumber) {
            throw badUsage("--at takes a plain number, such as 1500 or 0.01, not " + Wording.quote(text));
        }
    }

    private Plan at(Plan plan, List<Double> levels) {
        boolean trials = plan.requirement().model().countsTrials();
        for (int i = 0; i < levels.size(); i++) {
            if (trials ? levels.get(i) > 1 : (levels.get(i) == 0 || at.get(i).endsWith("%"))) {
                throw badUsage("--at " + at.get(i) + " does not suit plan "
                        + plan.label().name() + ", whose levels are "
                        + (trials ? "fractions from 0 to 1" : "mean lives above 0"));
            }
        }
        return Planc.at(plan, levels);
    }
}
