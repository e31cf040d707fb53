package org.planc.cli;

import java.util.ArrayList;
import java.util.List;
import org.planc.Planc;
import org.planc.Result;
import org.planc.TestPlan;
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
                    "Give the curve at this level: \"reliability 99%% at 1000 h\", a percentage, a fraction or a mean life. May be repeated.")
    List<Values.Level> at = new ArrayList<>();

    @Override
    int run(Terminal terminal) {

        Result<List<TestPlan>> loaded = solving(terminal, Planc::load);
        loaded.value().ifPresent(plans -> {
            terminal.print(Planc.showEach(plans, plan -> Values.Level.of(at, plan, terminal)), json);
            if (plans.isEmpty()) {
                terminal.remark("planc: nothing to show: an abstract or imported plan has no table here\n");
            }
        });
        return terminal.report(loaded);
    }
}
