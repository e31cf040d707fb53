package org.planc.view;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import org.planc.diagnostic.Setting;
import org.planc.document.Facts;
import org.planc.model.log.LogFacts;
import org.planc.model.result.Status;
import org.planc.model.result.Verdict;

/** Where a test that goes on stands, in words that a customer can be sent. */
final class StatusView {
    private StatusView() {}

    /** Such as "only a rejection can still come"; empty if either verdict can. */
    static String certainty(Verdict verdict) {
        Status status = verdict.status();
        return status == null || status.certain() == null
                ? ""
                : "only " + (status.certain() == Verdict.Decision.ACCEPT ? "an acceptance" : "a rejection")
                        + " can still come";
    }

    /** There are none once there is a verdict. */
    static Facts facts(Verdict verdict, LogFacts log) {
        Facts facts = new Facts();
        Status status = verdict.status();
        if (status == null) {
            return facts;
        }
        ExperimentView words = ExperimentView.of(verdict.plan().requirement());
        if (status.date() != null) {
            facts.add("as of", status.date().toString().replace("T00:00", "").replace('T', ' '));
        }
        List<Long> pending = log.failures().pendingRows();
        if (!pending.isEmpty()) {
            String rows = pending.stream().map(Object::toString).collect(Collectors.joining(", "));
            String standing = requireNonNullElse(log.layout().value(Setting.PENDING), "counted");
            facts.add(
                    "pending failures", (pending.size() == 1 ? "row " : "rows ") + rows + ", " + standing + " for now");
        }
        for (Risk risk : Risk.of(verdict.plan())) {
            Status.Prospect rest = risk.ofProducer() ? status.atAcceptable() : status.atUnacceptable();
            if (rest != null) {
                String chance = Formats.chance(rest.acceptProbability(), status.certain() != null);
                facts.add(
                        "if " + risk.levelName(),
                        chance + " chance of passing from here, with " + left(rest, words) + " expected ("
                                + words.namedLevel(risk.level()) + ")");
            }
        }
        return facts;
    }

    private static String left(Status.Prospect rest, ExperimentView words) {
        Verdict.Remaining each = rest.expectedEach();
        if (each == null) {
            return words.scale.power() == 1
                    ? words.scale.unit().describe(Formats.average(rest.expectedLeft())) + " more"
                    : "no end";
        }
        String amount =
                words.scale.unit().describe(Formats.average(each.each())) + " more" + words.clock(each.onTheClock());
        return amount
                + (each.units() == 1 || words.scale.countsDuration() ? "" : " on each of " + each.units() + " units");
    }
}
