package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Spellings;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Tells groups of units from one group that was looked at several times, whose hours would be counted again and again. */
final class RepeatedGroups {
    private RepeatedGroups() {}

    static void refuse(Survey survey) {
        Column time = requireNonNull(survey.roles.get(LogRole.TIME));
        Column tested = survey.roles.get(LogRole.TESTED);
        Column failed = survey.roles.get(LogRole.FAILED);
        List<Column> names = new ArrayList<>(survey.free(column -> !column.filled.isEmpty()
                && !column.holdsDates()
                && !column.isIndex()
                && column.means(
                        Meaning.UNIT, Meaning.OTHER, Meaning.UNKNOWN, Meaning.EQUIPMENT, Meaning.PLACE, Meaning.TYPE)
                && !(column.holdsAmounts() && column.means(Meaning.UNKNOWN))));
        if (survey.has(LogRole.LOT)) {
            names.add(survey.roles.get(LogRole.LOT));
        }
        if (tested == null || (names.isEmpty() && survey.options.kind() != null)) {
            return;
        }
        Map<List<String>, Integer> last = new HashMap<>();
        List<String> above = Collections.nCopies(names.size(), "");
        for (int i = 0; i < survey.sample.size(); i++) {
            List<String> group = new ArrayList<>();
            for (int n = 0; n < names.size(); n++) {
                group.add(
                        names.get(n).cells.get(i).isEmpty()
                                ? above.get(n)
                                : names.get(n).cells.get(i));
            }
            above = group;
            Integer before = last.put(group, i);
            if (before == null
                    || survey.options.isData(survey.sample.get(i).number()) != null
                    || !(Spellings.size(time.cells.get(i), survey.mark)
                            > Spellings.size(time.cells.get(before), survey.mark))) {
                continue;
            }
            long lost = Numerals.whole(tested.cells.get(before)) - Numerals.whole(tested.cells.get(i));
            if (lost == 0 || (failed != null && lost == Numerals.whole(failed.cells.get(before)))) {
                Row row = survey.sample.get(i);
                List<Doubt.Choice> choices = new ArrayList<>();
                if (failed != null && Numerals.whole(failed.cells.get(before)) == 0) {
                    Doubt.Choice skip = Doubt.Choice.row(survey.sample.get(before), false);
                    choices.add(new Doubt.Choice("they are the same units", skip.option(), skip.edit()));
                }
                Doubt.Choice keep =
                        names.isEmpty() ? Doubt.Choice.kind(LogKind.GROUPS, "") : Doubt.Choice.row(row, true);
                choices.add(new Doubt.Choice("they are other units", keep.option(), keep.edit()));
                throw new Doubt(
                        Code.BAD_ROW,
                        row,
                        time.index(),
                        "this looks like a later read-out of the units of row "
                                + survey.sample.get(before).number()
                                + ", whose time would count twice; give each group one row, with its whole time and all its failures",
                        Doubt.Settled.NEVER,
                        choices);
            }
        }
    }
}
