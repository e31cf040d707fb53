package org.planc.contract;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Digest;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * A hash of all that decides a test, and of nothing else. docs/json.md defines the text that is hashed. It is written
 * into contracts, so it must never change for a plan that an earlier version could compile.
 */
public final class Fingerprint {
    private static final MathContext DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);

    private final StringBuilder text = new StringBuilder("planc fingerprint 1\n");

    public static String of(Requirement requirement, DecisionTable table) {
        return Digest.of(new Fingerprint(requirement, table).text);
    }

    private Fingerprint(Requirement requirement, DecisionTable table) {
        Experiment experiment = requirement.experiment();
        Scale scale = experiment.scale();
        Hypothesis acceptable = requirement.acceptable();
        UnitsOnTest units = requirement.units();
        Quantity repair = units.repairTime();
        line("model", experiment.model().spelling());
        line("unit", scale.unit().symbol());
        line("resolution", number(scale.resolution()));
        line("axis", scale.axis());
        line("stops", table.stops().spelling());
        line("acceptable", number(acceptable == null ? null : acceptable.level()));
        line("unacceptable", number(requirement.unacceptable().level()));
        line("producerRisk", number(acceptable == null ? null : acceptable.risk()));
        line("consumerRisk", number(requirement.unacceptable().risk()));
        line("units", units.count());
        line("replacement", units.policy().spelling());
        Double repairTime = repair == null ? null : repair.in(scale.unit()).doubleValue();
        line("repairTime", number(repairTime));
        line("rejectAtFailures", table.failureLimit());
        unlessUsual("shape", experiment.shape(), 1);
        unlessUsual("acceleration", experiment.acceleration(), 1);
        unlessUsual("dutyCycle", experiment.rig().duty(), 1);
        unlessUsual("sigma", experiment.lives().sigma(), 0);
        unlessUsual("lotSize", requireNonNullElse(experiment.lotSize(), 0L).doubleValue(), 0);
        if (requirement.restsOnPrior()) {
            Prior prior = requireNonNull(requirement.knowledge().prior());
            line("priorFailures", number(prior.failures()));
            line("priorExposure", number(prior.exposure()));
            line("posteriorRisk", number(requirement.knowledge().posteriorRisk()));
        }
        Amendment amendment = requirement.amendment();
        if (amendment != null) {
            line(
                    "continues",
                    amendment.fingerprint() + " "
                            + number(amendment.exposure().in(scale.unit()).doubleValue()) + " " + amendment.failures());
        }
        for (Inspection stage : table.inspections()) {
            line("inspection", stage.at() + " " + stage.acceptNumber() + " " + stage.rejectNumber());
        }
        for (int k = 0; k < table.rows(); k++) {
            line(Integer.toString(k), table.acceptAt(k) + " " + table.rejectBy(k));
        }
    }

    private void unlessUsual(String key, double value, double usual) {
        if (value != usual) {
            line(key, number(value));
        }
    }

    private void line(String key, @Nullable Object value) {
        text.append(key).append(' ').append(value).append('\n');
    }

    private static @Nullable String number(@Nullable Double value) {
        if (value == null) {
            return null;
        }
        // A number that was written with few digits rounds to itself, which spares a long division.
        BigDecimal written = Decimals.shortest(value);
        boolean isShort = written.precision() <= DIGITS.getPrecision() && value >= Double.MIN_NORMAL;
        return Decimals.plain(isShort ? written : new BigDecimal(value).round(DIGITS));
    }
}
