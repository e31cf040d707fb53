package org.planc.syntax;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.process.Lives;
import org.planc.model.process.Lot;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure.Kind;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.syntax.Clause.Amount;
import org.planc.syntax.Clause.Content;
import org.planc.syntax.Clause.Level;

/** Turns one parsed line of a plan, with the rows of any table that it opens, into a {@link Clause}. */
final class ClauseBuilder {
    private static final Quantity HOURS_PER_FIT = new Quantity(BigDecimal.TEN.pow(9), Unit.HOUR);

    private final SyntaxErrors errors;
    private final Values values;
    private final int errorsBefore;
    private final List<Clause.Row> rows = new ArrayList<>();
    private final List<Clause.Stage> stages = new ArrayList<>();

    ClauseBuilder(SyntaxErrors errors) {
        this.errors = errors;
        this.values = new Values(errors);
        this.errorsBefore = errors.count();
    }

    /** For a line that has ended with this word. */
    Clause build(SpecParser.ClauseContext line, Span end) {
        List<String> keywords = keywordsOf(line);
        if (line.unit() != null) {
            keywords.add(ClauseKind.UNIT);
        }
        Span span = spanOf(line);
        Content content = line.exception == null ? content(line, span) : Clause.Broken.REPORTED;
        if (errors.count() > errorsBefore) {
            content = Clause.Broken.REPORTED;
        } else if (!values.faults.isEmpty()) {
            content = new Clause.Broken(values.faults);
        }
        return new Clause(ClauseKind.of(keywords), span, end, List.copyOf(values.amounts), content);
    }

    /** Without any block, and without the end of the line. */
    private Span spanOf(ParserRuleContext line) {
        Token last = line.getStart();
        for (ParseTree child : line.children) {
            Token stop = child instanceof TerminalNode word ? word.getSymbol() : ((ParserRuleContext) child).getStop();
            if (child instanceof SpecParser.MethodContext method && method.table() != null) {
                last = method.getStart();
            } else if (!(child instanceof SpecParser.ProductContext)
                    && stop != null
                    && stop.getType() != SpecLexer.NL) {
                last = stop;
            }
        }
        return errors.span(line.getStart(), last);
    }

    private Content content(SpecParser.ClauseContext line, Span span) {
        return switch (line.getStart().getType()) {
            case SpecLexer.ACCEPTABLE, SpecLexer.UNACCEPTABLE -> level(line.level());
            case SpecLexer.ACCELERATION ->
                line.NUMBER() == null ? laws(line) : values.positive(bare(number(line)), false);
            case SpecLexer.PRIOR -> prior(line.prior());
            case SpecLexer.POSTERIOR -> new Clause.Posterior(BigDecimal.ONE.subtract(share(line)));
            case SpecLexer.DISCRIMINATION -> ratio(bare(number(line)));
            case SpecLexer.LOT -> {
                int size = values.whole(number(line), 2, Lot.LARGEST, "count the items in one lot");
                yield new Amount(BigDecimal.valueOf(size), "", span);
            }
            case SpecLexer.MODEL -> model(line);
            case SpecLexer.PRODUCER, SpecLexer.CONSUMER, SpecLexer.DUTY -> new Amount(share(line), "", span);
            case SpecLexer.CONFIDENCE -> new Amount(BigDecimal.ONE.subtract(share(line)), "", span);
            case SpecLexer.METHOD -> method(line.method());
            case SpecLexer.MINIMIZE -> minimize(line);
            case SpecLexer.TRUNCATE -> new Clause.Limit(limits(line), false);
            case SpecLexer.ALLOW ->
                new Clause.Limit(new Truncation.At(null, null, failures(number(line), 0) + 1), true);
            case SpecLexer.SECOND -> new Amount(extension(line.probability()), "", span);
            case SpecLexer.CONTINUE ->
                new Clause.Point(
                        values.exposure(line.quantity(), true).quantity(),
                        values.whole(number(line), 0, DecisionTable.MAX_ROWS, "count the failures so far"));
            case SpecLexer.INSPECT -> inspect(line);
            case SpecLexer.UNITS -> new Clause.Units(units(line), line.NUMBER() == null);
            case SpecLexer.MIN -> values.exposure(line.quantity(), true);
            case SpecLexer.MAX, SpecLexer.RESOLUTION -> values.exposure(line.quantity(), false);
            case SpecLexer.COST -> price(number(line), line.unit());
            default -> new Clause.Words(requireNonNullElse(text(line.STRING()), ""));
        };
    }

    private static Token number(SpecParser.ClauseContext line) {
        return line.NUMBER().getSymbol();
    }

    private BigDecimal share(SpecParser.ClauseContext line) {
        return values.probability(line.probability(), line.DUTY() != null);
    }

    /** The share of its first part by which a second chance may extend a test. It may be more than the whole. */
    private BigDecimal extension(SpecParser.@Nullable ProbabilityContext written) {
        if (written == null) {
            return BigDecimal.ONE;
        }
        BigDecimal share = values.share(written);
        Span span = errors.span(written);
        if (written.getChildCount() == 1 && share.compareTo(BigDecimal.ONE) >= 0) {
            values.at(span)
                    .error(Code.MISSING_PERCENT, "this share needs a `%`")
                    .help(
                            "`second chance 50%` extends the test by at most half, and `second chance` alone may double it");
        } else if (share.doubleValue() < 0.01 || share.doubleValue() > 10) {
            values.outOfRange(span, "this share must be from 1% to 1000%")
                    .help("`second chance 50%` extends the test by at most half");
        }
        return share;
    }

    private Amount bare(Token number) {
        return values.amount(number, null);
    }

    private Amount ratio(Amount ratio) {
        if (ratio.value().doubleValue() <= 1) {
            values.outOfRange(ratio.span(), "the discrimination ratio must be above 1")
                    .help("divide the larger level by the smaller");
        }
        return ratio;
    }

    private Amount price(Token number, SpecParser.@Nullable UnitContext per) {
        Amount price = values.amount(number, per);
        return per == null ? values.positive(price, true) : values.measured(price, per, true);
    }

    private Content model(SpecParser.ClauseContext line) {
        FailureModel model = constant(FailureModel.class, keywordsOf(line).get(1));
        double value = line.NUMBER() == null ? 1 : values.number(number(line)).doubleValue();
        if (model == FailureModel.LOGNORMAL && !Lives.isSigma(value)) {
            values.outOfRange(errors.span(number(line)), "a sigma must be from 0.05 to 5")
                    .help("it is the standard deviation of the natural logarithm of a life");
        } else if (model == FailureModel.WEIBULL && !Lives.isShape(value)) {
            values.outOfRange(errors.span(number(line)), "a shape must be from 0.1 to 20")
                    .help("1 is a constant failure rate, and most wear-out lies from 1.5 to 4");
        }
        return new Clause.Model(model, value);
    }

    private Content minimize(SpecParser.ClauseContext line) {
        return switch (keywordsOf(line).get(1)) {
            case "at" -> level(line.level());
            case "worst" -> new Clause.Minimize(new Objective.WorstCase());
            case "over" -> new Clause.Minimize(new Objective.OverPrior());
            default -> new Clause.Minimize(new Objective.Expected());
        };
    }

    private UnitsOnTest units(SpecParser.ClauseContext line) {
        String hint = "count the units that run side by side";
        int count = line.NUMBER() == null ? 1 : values.whole(number(line), 1, UnitsOnTest.MOST, hint);
        Quantity repair = line.quantity() == null
                ? null
                : values.exposure(line.quantity(), true).quantity();
        Policy policy = repair != null ? Policy.REPAIRED : line.NOT() == null ? Policy.REPLACED : Policy.NOT_REPLACED;
        return new UnitsOnTest(count, policy, repair);
    }

    void row(SpecParser.RowContext row) {
        ClauseKind tableIn = tableIn((SpecParser.TableContext) row.getParent().getParent());
        Amount failures = bare(row.getStart());
        Amount accept = boundary(row.accept, false, tableIn);
        Amount reject = row.reject == null ? null : boundary(row.reject, true, tableIn);
        rows.add(new Clause.Row(spanOf(row), failures, accept, reject));
    }

    private Amount boundary(SpecParser.QuantityContext boundary, boolean mayBeZero, @Nullable ClauseKind tableIn) {
        if (tableIn == null) {
            return values.exposure(boundary, mayBeZero);
        } else if (boundary.unit() == null) {
            return values.positive(bare(boundary.getStart()), mayBeZero);
        }
        String why = "in this table a number is a multiple of the %s mean life, and has no unit";
        values.at(errors.span(boundary))
                .error(Code.BAD_TABLE, why, tableIn.spelling())
                .help("remove the unit");
        return bare(boundary.getStart());
    }

    private static @Nullable ClauseKind tableIn(SpecParser.TableContext table) {
        return table.IN() == null ? null : table.ACCEPTABLE() == null ? ClauseKind.UNACCEPTABLE : ClauseKind.ACCEPTABLE;
    }

    void stage(SpecParser.StageContext stage) {
        Amount after = values.exposure(stage.quantity(), false);
        int accept = stage.accept == null ? Inspection.NO_ACCEPTANCE : stageNumber(stage.accept, 0, "accept");
        int reject = stage.reject == null ? Inspection.NO_REJECTION : stageNumber(stage.reject, 1, "reject");
        stages.add(new Clause.Stage(spanOf(stage), after, accept, reject));
    }

    private int stageNumber(Token number, int least, String word) {
        String hint = "leave `" + word + "` out of a row that cannot " + word;
        return values.whole(number, least, DecisionTable.MAX_INSPECTED_ROWS, hint);
    }

    private Content laws(SpecParser.ClauseContext line) {
        Stream<SpecParser.LawContext> written = line.law() != null
                ? Stream.of(line.law())
                : line.product().laws().lawLine().stream()
                        .filter(each -> each.exception == null)
                        .map(each -> each.law());
        return new Clause.Laws(written.map(this::law).toList());
    }

    private Clause.Law law(SpecParser.LawContext law) {
        Amount constant = values.amount(law.NUMBER().getSymbol(), law.unit());
        List<Amount> stresses = law.stress().stream().map(this::stress).toList();
        return new Clause.Law(errors.span(law), keywordsOf(law).get(0), constant, stresses);
    }

    /** Its unit is whatever follows the number. */
    private Amount stress(SpecParser.StressContext stress) {
        String unit = stress.getText().substring(stress.getStart().getText().length());
        return new Amount(values.number(stress.getStart()), unit, errors.span(stress));
    }

    private Content prior(SpecParser.PriorContext prior) {
        if (prior.MEDIAN() != null) {
            return new Clause.Quantiles(
                    level(prior.level(0)), values.probability(prior.probability(), false), level(prior.level(1)));
        }
        Amount failures = bare(prior.getStart());
        double count = failures.value().doubleValue();
        if (count < Prior.FEWEST_FAILURES || count > Prior.MOST_FAILURES) {
            values.outOfRange(failures.span(), "a prior must be worth from 0.01 to a million failures")
                    .help(
                            "for a test that had none, write `1 failure`, which adds it to a flat prior, or `0.5 failures` for Jeffreys's");
        }
        SpecParser.QuantityContext written = prior.quantity();
        Amount exposure = values.measured(values.amount(written), written.unit(), false);
        return new Clause.EarlierTest(failures.value(), exposure.quantity());
    }

    private Content inspect(SpecParser.ClauseContext line) {
        if (line.NUMBER() != null) {
            int most = values.whole(number(line), 1, Schedule.MOST_INSPECTIONS, "`inspect 2 times` is double sampling");
            return new Clause.Inspect(false, List.of(), most);
        }
        List<SpecParser.QuantityContext> written =
                line.EVERY() != null ? List.of(line.quantity()) : line.points().quantity();
        // In `168, 500, 1000 h` the last unit stands for all.
        SpecParser.UnitContext last = written.get(written.size() - 1).unit();
        boolean shared = last != null
                && written.stream().filter(point -> point.unit() != null).count() == 1;
        List<Amount> points = written.stream()
                .map(point -> values.exposure(values.amount(point), shared ? last : point.unit(), false))
                .toList();
        return new Clause.Inspect(line.EVERY() != null, points, 0);
    }

    private Content method(SpecParser.MethodContext method) {
        SpecParser.TableContext table = method.table();
        Method named = table != null ? Method.TABLE : constant(Method.class, String.join("_", keywordsOf(method)));
        return new Clause.Design(named, text(method.STRING()), table == null ? null : tableIn(table), rows, stages);
    }

    private static @Nullable String text(@Nullable TerminalNode string) {
        return string == null ? null : Values.unquote(string.getText());
    }

    private Truncation limits(SpecParser.ClauseContext line) {
        if (line.AT() == null) {
            return line.NEVER() == null ? new Truncation.Standard() : new Truncation.Never();
        }
        List<SpecParser.LimitContext> limits = line.limit();
        Quantity exposure = null;
        BigDecimal ofStandard = null;
        Integer failures = null;
        for (SpecParser.LimitContext limit : limits) {
            if (limit.failures() != null) {
                failures = failures(limit.getStart(), 1);
            } else if (limit.STANDARD() != null) {
                ofStandard = values.number(limit.getStart()).movePointLeft(2);
                if (ofStandard.signum() <= 0) {
                    values.outOfRange(errors.span(limit), "this share must be above 0")
                            .help("write it like `120% of standard`");
                }
            } else if (limit.MAX() == null) {
                exposure = values.exposure(values.amount(limit.getStart(), limit.unit()), limit.unit(), false)
                        .quantity();
            }
        }
        if (limits.size() == 2
                && (limits.get(0).failures() == null) == (limits.get(1).failures() == null)) {
            errors.at(errors.span(limits.get(1)))
                    .error(Code.CONTRADICTORY_LIMITS, "these are two limits of one kind")
                    .help("give one exposure and one failure count, as in `truncate at 20600 h or 16 failures`");
        }
        return new Truncation.At(
                exposure, ofStandard, failures, limits.stream().anyMatch(limit -> limit.MAX() != null));
    }

    private int failures(Token number, int least) {
        String hint = "`allow 0 failures` and `truncate at 1 failure` both reject the first";
        return values.whole(number, least, DecisionTable.MAX_ROWS - 1 + least, hint);
    }

    private Level level(SpecParser.LevelContext level) {
        Span span = errors.span(level);
        if (level.rate != null) {
            BigDecimal failures = values.positive(bare(level.rate), false).value();
            Amount per =
                    level.per == null ? new Amount(BigDecimal.ONE, "", errors.span(level.getStop())) : bare(level.per);
            Quantity exposure = level.FIT() != null ? HOURS_PER_FIT : values.life(per, level.unit());
            return new Level(span, Kind.FAILURE_RATE, failures, exposure);
        }
        BigDecimal share =
                level.probability() == null ? BigDecimal.ONE : values.probability(level.probability(), false);
        if (level.quantity() == null) {
            return new Level(
                    span, level.FRACTION() == null ? Kind.RELIABILITY : Kind.FRACTION, share, Scale.TRIALS.tick());
        } else if (level.PERCENTILE() != null) {
            Span word = errors.span(level.getStart());
            BigDecimal percent = values.number(level.getStart().getText().substring(1), word);
            share = values.probability(percent.movePointLeft(2), word);
        }
        Kind kind = switch (level.getStart().getType()) {
            case SpecLexer.RELIABILITY -> Kind.RELIABILITY_AT_AN_AGE;
            case SpecLexer.PERCENTILE -> Kind.PERCENTILE_LIFE;
            case SpecLexer.CHARACTERISTIC -> Kind.CHARACTERISTIC_LIFE;
            default -> Kind.MEAN_LIFE;
        };
        Quantity life =
                values.life(values.amount(level.quantity()), level.quantity().unit());
        return new Level(span, kind, share, life);
    }

    /** The keywords of a rule itself, as the grammar spells them. */
    private static List<String> keywordsOf(ParserRuleContext context) {
        List<String> words = new ArrayList<>();
        for (ParseTree child : context.children) {
            String keyword = child instanceof TerminalNode word
                    ? SyntaxErrors.keyword(word.getSymbol().getType())
                    : null;
            if (keyword != null) {
                words.add(keyword);
            }
        }
        return words;
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String keywords) {
        return Enum.valueOf(type, keywords.toUpperCase(Locale.ROOT));
    }
}
