package org.planc.syntax;

import java.math.BigDecimal;
import org.planc.diagnostic.Span;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;

/**
 * A level as a spec states it.
 *
 * @param number the failures of a rate, or the share in a percentile, a reliability or a fraction; otherwise 1
 * @param amount the life, the age, or the exposure of a rate; one trial for a level of pass/fail trials
 */
public record Level(Span span, Measure.Kind kind, BigDecimal number, Quantity amount) {
    public boolean isFraction() {
        return amount.unit() == Unit.TRIAL;
    }
}
