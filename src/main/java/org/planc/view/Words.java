package org.planc.view;

import java.util.regex.Pattern;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;

/** The terms in which a report speaks of one plan. */
final class Words {
    private static final Pattern MILLIONS = Pattern.compile("(?<![\\w.,])\\d{7,}(?!\\w)");

    final boolean trials;

    /** What a level is: {@code mean life}. */
    final String measure;

    /** What the table counts: {@code exposure}. */
    final String axis;

    final String axisUnit;

    final Measure stated;
    private final Requirement requirement;

    Words(Plan plan) {
        requirement = plan.requirement();
        trials = requirement.isPassFail();
        stated = requirement.measure();
        measure = (stated.kind() == Measure.Kind.FRACTION ? "failure " : "") + stated.name();
        axis = PlanPhrases.axisName(requirement);
        axisUnit = requirement.scale().unit().symbol() + PlanPhrases.rigTime(requirement);
    }

    /** {@code 2000 h}, or {@code 1%}. */
    String level(double level) {
        return grouped(stated.describe(level, 6)) + PlanPhrases.fieldTime(requirement);
    }

    /** A boundary with its unit, for the formal rule. */
    String ticks(long ticks) {
        return trials
                ? Wording.count(ticks, "trial")
                : grouped(requirement.scale().describe(ticks)
                                + (requirement.scale().power() == 1 ? "" : " (" + requirement.describe(ticks) + ")"))
                        + requirement.axisClock();
    }

    /** On the clock, with the days too if that helps. */
    String duration(double amount) {
        if (!requirement.countsTime()) {
            return grouped(PlanPhrases.amount(requirement, amount));
        }
        double days = new Quantity(
                        Decimals.shortest(amount), requirement.scale().unit())
                .in(Unit.DAY)
                .doubleValue();
        boolean small = requirement.scale().unit().compareTo(Unit.DAY) < 0;
        return PlanPhrases.amount(requirement, amount)
                + (small && days >= 2 ? " (" + Decimals.significant(days, 3) + " days)" : "");
    }

    /** With commas in its numbers of a million and more. It is not for a user's text, where those may be serials. */
    static String grouped(String text) {
        return MILLIONS.matcher(text).replaceAll(number -> PlanSummary.grouped(number.group()));
    }

    static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** A message as a document prints it: what it quotes stands in quotation marks. */
    static String prose(String message) {
        return Printable.of(message.replaceAll("`([^`]*)`", "\u201C$1\u201D"));
    }
}
