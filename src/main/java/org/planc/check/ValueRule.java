package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.Lives;
import org.planc.model.process.Lot;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;
import org.planc.syntax.Tree.Chance;
import org.planc.syntax.Tree.Measure;

/** Each number is in its range and each unit is known, whatever else the plan says. */
final class ValueRule {
    private static final BigDecimal SMALLEST_PROBABILITY = new BigDecimal("1e-12");

    private final Diagnostics diagnostics;

    ValueRule(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** The quantity in a measure that has passed this rule. */
    static Quantity quantity(Measure measure) {
        return new Quantity(
                measure.value(),
                Unit.spelt(requireNonNull(measure.unit()).value()).orElseThrow());
    }

    void apply(ClauseKind kind, Clause clause) {
        if (clause instanceof Clause.Hypothesis hypothesis) {
            level(hypothesis.level());
        } else if (clause instanceof Clause.Minimize minimize && minimize.level() != null) {
            level(minimize.level());
        } else if (clause instanceof Clause.Factor factor && kind == ClauseKind.DISCRIMINATION_RATIO) {
            ratio(factor.value());
        } else if (clause instanceof Clause.Factor size && kind == ClauseKind.LOT_SIZE) {
            whole(size.value(), 2, Lot.LARGEST, "count the items in one lot");
        } else if (clause instanceof Clause.Inspect inspect) {
            inspect.amounts().forEach(point -> exposure(point, false));
            if (inspect.times() != null) {
                whole(inspect.times(), 1, Schedule.MOST_INSPECTIONS, "`inspect 2 times` is double sampling");
            }
        } else if (clause instanceof Clause.Factor acceleration) {
            positive(acceleration.value(), false);
            new AccelerationRule(diagnostics).apply(acceleration);
        } else if (clause instanceof Clause.Laws laws) {
            new AccelerationRule(diagnostics).apply(laws);
        } else if (clause instanceof Clause.Posterior posterior) {
            probability(posterior.confidence());
        } else if (clause instanceof Clause.EarlierTest earlier) {
            earlierTest(earlier);
        } else if (clause instanceof Clause.Quantiles quantiles) {
            level(quantiles.median());
            probability(quantiles.chance());
            level(quantiles.other());
        } else if (clause instanceof Clause.Model model && model.shape() != null) {
            shape(model.shape(), model.name());
        } else if (clause instanceof Clause.Cost cost) {
            positive(cost.price(), true);
            if (cost.price().unit() != null
                    && Unit.spelt(cost.price().unit().value()).isEmpty()) {
                unknownUnit(cost.price().unit());
            }
        } else if (clause instanceof Clause.Probability probability) {
            if (kind != ClauseKind.DUTY_CYCLE || probability.value().value().compareTo(BigDecimal.ONE) != 0) {
                probability(probability.value());
            }
        } else if (clause instanceof Clause.Amount amount) {
            exposure(amount.value(), kind == ClauseKind.MIN_EXPOSURE || kind == ClauseKind.MIN_DURATION);
        } else if (clause instanceof Clause.StatedLimit limit) {
            limit(limit);
        } else if (clause instanceof Clause.Units units) {
            units(units);
        } else if (clause instanceof Clause.Log log) {
            LogRule.apply(log, diagnostics);
        } else if (clause instanceof Clause.Method method) {
            for (Clause.Row row : method.rows()) {
                boundary(row.accept(), false, method.tableIn());
                boundary(row.reject(), true, method.tableIn());
            }
            method.stages().forEach(this::stage);
        }
    }

    /** Its failures and its trials need not be whole. */
    private void earlierTest(Clause.EarlierTest earlier) {
        double failures = earlier.failures().value().doubleValue();
        if (failures < Prior.FEWEST_FAILURES || failures > Prior.MOST_FAILURES) {
            outOfRange(
                    earlier.failures().span(),
                    "a prior must be worth from 0.01 to a million failures",
                    "for a test that had none, write `1 failure`, which adds it to a flat prior, or `0.5 failures` for Jeffreys's");
        }
        unit(earlier.exposure(), false);
    }

    private void stage(Clause.Stage stage) {
        exposure(stage.after(), false);
        if (stage.accept() != null) {
            whole(
                    stage.accept(),
                    0,
                    DecisionTable.MAX_INSPECTED_ROWS,
                    "leave `accept` out of a row that cannot accept");
        }
        if (stage.reject() != null) {
            whole(
                    stage.reject(),
                    1,
                    DecisionTable.MAX_INSPECTED_ROWS,
                    "leave `reject` out of a row that cannot reject");
        }
    }

    private void boundary(@Nullable Measure measure, boolean mayBeZero, @Nullable String tableIn) {
        if (measure == null || tableIn == null) {
            exposure(measure, mayBeZero);
        } else if (measure.unit() != null) {
            diagnostics.error(
                    Code.BAD_TABLE,
                    measure.span(),
                    "in this table a number is a multiple of the " + tableIn + " mean life, and has no unit",
                    "remove the unit");
        } else {
            positive(measure, mayBeZero);
        }
    }

    private void shape(Measure shape, String model) {
        if (model.equals(FailureModel.LOGNORMAL.spelling())) {
            if (!Lives.isSigma(shape.value().doubleValue())) {
                outOfRange(
                        shape.span(),
                        "a sigma must be from 0.05 to 5",
                        "it is the standard deviation of the natural logarithm of a life");
            }
        } else if (!Lives.isShape(shape.value().doubleValue())) {
            outOfRange(
                    shape.span(),
                    "a shape must be from 0.1 to 20",
                    "1 is a constant failure rate, and most wear-out lies from 1.5 to 4");
        }
    }

    private void level(Level level) {
        if (level instanceof Level.Life life) {
            life(life.life());
        } else if (level instanceof Level.Rate rate) {
            positive(rate.failures(), false);
            life(rate.exposure());
        } else if (level instanceof Level.Percentile percentile) {
            probability(percentile.failed());
            life(percentile.age());
        } else if (level instanceof Level.Survival survival) {
            probability(survival.surviving());
            life(survival.age());
        } else if (level instanceof Level.Fraction fraction) {
            probability(fraction.share());
        }
    }

    private void life(Measure measure) {
        if (exposure(measure, false) == Unit.TRIAL) {
            diagnostics.error(
                    Code.MIXED_DIMENSIONS,
                    measure.span(),
                    "a life cannot be measured in trials",
                    "for pass/fail trials write `fraction 0.3%`; for a life, count `cycles` or `demands`");
        }
    }

    private void ratio(Measure ratio) {
        if (ratio.value().doubleValue() <= 1) {
            outOfRange(
                    ratio.span(), "the discrimination ratio must be above 1", "divide the larger level by the smaller");
        }
    }

    private void limit(Clause.StatedLimit limit) {
        exposure(limit.exposure(), false);
        Chance share = limit.ofStandard();
        if (share != null && share.value().signum() <= 0) {
            outOfRange(share.span(), "this share must be above 0", "write it like `120% of standard`");
        }
        Measure failures = limit.failures();
        if (failures != null) {
            int least = limit.allowed() ? 0 : 1;
            whole(
                    failures,
                    least,
                    DecisionTable.MAX_ROWS - 1 + least,
                    "`allow 0 failures` and `truncate at 1 failure` both reject the first");
        }
    }

    private void units(Clause.Units units) {
        if (units.count() != null) {
            whole(units.count(), 1, UnitsOnTest.MOST, "count the units that run side by side");
        }
        exposure(units.repairTime(), true);
    }

    private void whole(Measure count, int least, int most, String hint) {
        if (count.value().compareTo(BigDecimal.valueOf(most)) > 0) {
            diagnostics.error(Code.TOO_LARGE, count.span(), "this count is past the limit of " + most, "lower it");
        } else if (count.value().scale() > 0 || count.value().compareTo(BigDecimal.valueOf(least)) < 0) {
            outOfRange(count.span(), "this must be a whole number, " + least + " or more", hint);
        }
    }

    private void probability(Chance chance) {
        BigDecimal value = chance.value();
        if (chance.bare() && value.compareTo(BigDecimal.ONE) >= 0 && value.compareTo(BigDecimal.valueOf(100)) < 0) {
            diagnostics.error(
                    Code.MISSING_PERCENT,
                    chance.span(),
                    "a probability with no `%` must be below 1",
                    "write `" + Decimals.plain(value) + "%` or `" + Decimals.plain(value.movePointLeft(2)) + "`");
        } else if (value.min(BigDecimal.ONE.subtract(value)).compareTo(SMALLEST_PROBABILITY) < 0) {
            outOfRange(
                    chance.span(),
                    "this probability must lie between 0 and 100%, at least 1e-12 from each",
                    "no test can show a certainty; write it like `10%`, `50 ppm` or `0.1`");
        }
    }

    private @Nullable Unit exposure(@Nullable Measure measure, boolean mayBeZero) {
        Unit unit = measure == null ? null : unit(measure, mayBeZero);
        if (measure != null && unit == Unit.TRIAL && measure.value().scale() > 0) {
            outOfRange(measure.span(), "trials come in whole numbers", "round it");
        }
        return unit;
    }

    private @Nullable Unit unit(Measure measure, boolean mayBeZero) {
        positive(measure, mayBeZero);
        Tree.Text word = measure.unit();
        if (word == null) {
            String number = Decimals.compact(measure.value());
            diagnostics.error(
                    Code.MISSING_UNIT,
                    measure.span(),
                    "this number needs a unit",
                    "write it like `" + number + " h`, `" + number + " cycles` or `" + number + " trials`");
            return null;
        }
        Unit unit = Unit.spelt(word.value()).orElse(null);
        if (unit == null) {
            unknownUnit(word);
        }
        return unit;
    }

    private void unknownUnit(Tree.Text word) {
        List<String> spellings = new ArrayList<>(List.of("failures"));
        List<String> symbols = new ArrayList<>();
        for (Unit unit : Unit.values()) {
            spellings.addAll(unit.spellings());
            symbols.add(unit.symbol());
        }
        diagnostics.error(
                Code.UNKNOWN_UNIT,
                word.span(),
                Wording.quote(word.value()) + " is not a unit",
                Wording.nearest(word.value(), spellings)
                        .map(near -> "did you mean `" + near + "`?")
                        .orElse("use " + Wording.either(symbols)));
    }

    private void positive(Measure measure, boolean mayBeZero) {
        if (measure.value().signum() < (mayBeZero ? 0 : 1)) {
            outOfRange(
                    measure.span(),
                    mayBeZero ? "this cannot be negative" : "this must be above 0",
                    "give a positive amount");
        }
    }

    private void outOfRange(Span span, String message, String help) {
        diagnostics.error(Code.OUT_OF_RANGE, span, message, help);
    }
}
