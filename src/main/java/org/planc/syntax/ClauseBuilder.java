package org.planc.syntax;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.syntax.Tree.Chance;
import org.planc.syntax.Tree.Measure;
import org.planc.syntax.Tree.Text;

/** Turns one parsed line of a plan into a {@link Clause}. */
final class ClauseBuilder {
    private static final BigDecimal HOURS_PER_FIT = BigDecimal.TEN.pow(9);

    private final SyntaxErrors errors;
    private final Literals literals;

    ClauseBuilder(SyntaxErrors errors, Literals literals) {
        this.errors = errors;
        this.literals = literals;
    }

    Clause.Head head(SpecParser.ClauseContext line) {
        Token last = line.getStart();
        for (ParseTree child : line.children) {
            Token end = child instanceof TerminalNode word ? word.getSymbol() : ((ParserRuleContext) child).getStop();
            if (child instanceof SpecParser.MethodContext method && method.table() != null) {
                last = method.getStart();
            } else if (!(child instanceof SpecParser.ProductContext) && end != null && end.getType() != SpecLexer.NL) {
                last = end;
            }
        }
        return new Clause.Head(kind(line), errors.span(line.getStart()).through(errors.span(last)));
    }

    private static ClauseKind kind(SpecParser.ClauseContext line) {
        List<String> keywords = keywordsOf(line);
        if (line.unit() != null) {
            keywords.add(ClauseKind.UNIT);
        }
        return ClauseKind.of(keywords);
    }

    /** Builds a line that parsed without a mistake. */
    Clause clause(SpecParser.ClauseContext line, List<Clause.Row> rows, List<Clause.Stage> stages) {
        Clause.Head head = head(line);
        Measure number =
                line.NUMBER() == null ? null : literals.measure(line.NUMBER().getSymbol(), line.unit());
        return switch (line.getStart().getType()) {
            case SpecLexer.ACCEPTABLE, SpecLexer.UNACCEPTABLE -> new Clause.Hypothesis(head, level(line.level()));
            case SpecLexer.ACCELERATION ->
                number != null ? new Clause.Factor(head, number) : new Clause.Laws(head, laws(line));
            case SpecLexer.PRIOR -> prior(head, line.prior());
            case SpecLexer.POSTERIOR -> new Clause.Posterior(head, literals.chance(line.probability()));
            case SpecLexer.DISCRIMINATION, SpecLexer.LOT -> new Clause.Factor(head, requireNonNull(number));
            case SpecLexer.MODEL -> new Clause.Model(head, keywordsOf(line).get(1), number);
            case SpecLexer.PRODUCER, SpecLexer.CONSUMER, SpecLexer.CONFIDENCE, SpecLexer.DUTY ->
                new Clause.Probability(head, literals.chance(line.probability()), line.CONFIDENCE() != null);
            case SpecLexer.METHOD -> method(head, line.method(), rows, stages);
            case SpecLexer.MINIMIZE ->
                new Clause.Minimize(
                        head,
                        line.WORST() != null ? "worst case" : keywordsOf(line).get(1),
                        line.level() == null ? null : level(line.level()));
            case SpecLexer.TRUNCATE ->
                line.AT() == null ? new Clause.NamedLimit(head, line.NEVER() != null) : limits(head, line.limit());
            case SpecLexer.ALLOW -> new Clause.StatedLimit(head, null, null, number, true, false);
            case SpecLexer.INSPECT ->
                new Clause.Inspect(
                        head,
                        line.EVERY() != null,
                        line.points() != null
                                ? points(line.points().quantity())
                                : Stream.ofNullable(line.quantity())
                                        .map(literals::measure)
                                        .toList(),
                        number);
            case SpecLexer.UNITS ->
                new Clause.Units(
                        head,
                        number,
                        line.NOT() == null,
                        line.quantity() == null ? null : literals.measure(line.quantity()));
            case SpecLexer.MIN, SpecLexer.MAX, SpecLexer.RESOLUTION ->
                new Clause.Amount(head, literals.measure(line.quantity()));
            case SpecLexer.COST -> new Clause.Cost(head, requireNonNull(number));
            case SpecLexer.REQUIRE -> new Clause.Flag(head);
            default ->
                new Clause.Words(
                        head, literals.string(line.STRING().getSymbol()).value());
        };
    }

    Clause.Row row(SpecParser.RowContext row) {
        Measure accept = literals.measure(row.accept);
        Measure reject = row.reject == null ? null : literals.measure(row.reject);
        return new Clause.Row(
                errors.span(row.getStart())
                        .through(literals.span(row.quantity(row.quantity().size() - 1))),
                literals.measure(row.getStart(), null),
                accept,
                reject);
    }

    Clause.Stage stage(SpecParser.StageContext stage) {
        Measure after = literals.measure(stage.quantity());
        Span end = stage.NUMBER().isEmpty()
                ? after.span()
                : errors.span(stage.NUMBER(stage.NUMBER().size() - 1).getSymbol());
        return new Clause.Stage(
                errors.span(stage.getStart()).through(end),
                after,
                stage.accept == null ? null : literals.measure(stage.accept, null),
                stage.reject == null ? null : literals.measure(stage.reject, null));
    }

    private List<Clause.Law> laws(SpecParser.ClauseContext line) {
        return line.law() != null
                ? List.of(law(line.law()))
                : line.product().laws().lawLine().stream()
                        .filter(each -> each.exception == null)
                        .map(each -> law(each.law()))
                        .toList();
    }

    private Clause.Law law(SpecParser.LawContext law) {
        return new Clause.Law(
                literals.span(law),
                keyword(law.getStart()),
                literals.measure(law.NUMBER().getSymbol(), law.unit()),
                law.use == null ? null : stress(law.use),
                law.test == null ? null : stress(law.test));
    }

    /** Its unit is whatever follows the number. */
    private Measure stress(SpecParser.StressContext stress) {
        Span span = literals.span(stress);
        String unit = stress.getText().substring(stress.getStart().getText().length());
        return new Measure(literals.number(stress.getStart()), span, unit.isEmpty() ? null : new Text(unit, span));
    }

    private Clause prior(Clause.Head head, SpecParser.PriorContext prior) {
        return prior.MEDIAN() == null
                ? new Clause.EarlierTest(
                        head, literals.measure(prior.getStart(), null), literals.measure(prior.quantity()))
                : new Clause.Quantiles(
                        head, level(prior.level(0)), literals.chance(prior.probability()), level(prior.level(1)));
    }

    /** In {@code 168, 500, 1000 h} the last unit stands for all. */
    private List<Measure> points(List<SpecParser.QuantityContext> written) {
        List<Measure> points = written.stream().map(literals::measure).toList();
        Text unit = points.get(points.size() - 1).unit();
        return points.stream().filter(point -> point.unit() != null).count() > 1
                ? points
                : points.stream()
                        .map(point -> unit == null ? point : new Measure(point.value(), point.span(), unit))
                        .toList();
    }

    private Clause method(
            Clause.Head head, SpecParser.MethodContext method, List<Clause.Row> rows, List<Clause.Stage> stages) {
        if (method.table() != null) {
            List<String> words = keywordsOf(method.table());
            return new Clause.Method(
                    head,
                    "table",
                    null,
                    words.size() > 2 ? words.get(2) : null,
                    List.copyOf(rows),
                    List.copyOf(stages));
        }
        String catalogued = method.STRING() == null
                ? null
                : literals.string(method.STRING().getSymbol()).value();
        return new Clause.Method(head, String.join(" ", keywordsOf(method)), catalogued, null, List.of(), List.of());
    }

    private Clause limits(Clause.Head head, List<SpecParser.LimitContext> limits) {
        Measure exposure = null;
        Chance ofStandard = null;
        Measure failures = null;
        for (SpecParser.LimitContext limit : limits) {
            if (limit.MAX() != null) {
                continue;
            }
            Measure measure = literals.measure(limit.getStart(), limit.unit());
            if (limit.failures() != null) {
                failures = measure;
            } else if (limit.STANDARD() != null) {
                ofStandard = new Chance(measure.value().movePointLeft(2), literals.span(limit), false);
            } else {
                exposure = measure;
            }
        }
        if (limits.size() == 2
                && (limits.get(0).failures() == null) == (limits.get(1).failures() == null)) {
            errors.report(
                    Code.CONTRADICTORY_LIMITS,
                    literals.span(limits.get(1)),
                    "these are two limits of one kind",
                    "give one exposure and one failure count, as in `truncate at 20600 h or 16 failures`");
        }
        return new Clause.StatedLimit(
                head, exposure, ofStandard, failures, false, limits.stream().anyMatch(limit -> limit.MAX() != null));
    }

    private Level level(SpecParser.LevelContext level) {
        Span span = literals.span(level);
        if (level.rate != null) {
            Span per = errors.span(level.per == null ? level.getStop() : level.per);
            Measure exposure = level.FIT() != null
                    ? new Measure(HOURS_PER_FIT, per, new Text("h", per))
                    : new Measure(
                            level.per == null ? BigDecimal.ONE : literals.number(level.per),
                            per,
                            literals.unit(level.unit()));
            return new Level.Rate(span, literals.measure(level.rate, null), exposure);
        }
        if (level.quantity() == null) {
            return new Level.Fraction(span, literals.chance(level.probability()), level.RELIABILITY() != null);
        }
        Measure age = literals.measure(level.quantity());
        if (level.RELIABILITY() != null) {
            return new Level.Survival(span, literals.chance(level.probability()), age);
        }
        if (level.PERCENTILE() != null) {
            Span word = errors.span(level.getStart());
            BigDecimal percent = literals.number(level.getStart().getText().substring(1), word);
            return new Level.Percentile(span, new Chance(percent.movePointLeft(2), word, false), age);
        }
        return new Level.Life(span, age, level.CHARACTERISTIC() != null);
    }

    /** The keywords of a rule itself, as the grammar spells them. */
    private static List<String> keywordsOf(ParserRuleContext context) {
        List<String> words = new ArrayList<>();
        for (ParseTree child : context.children) {
            if (child instanceof TerminalNode word
                    && SyntaxErrors.keyword(word.getSymbol().getType()) != null) {
                words.add(keyword(word.getSymbol()));
            }
        }
        return words;
    }

    private static String keyword(Token token) {
        return requireNonNull(SyntaxErrors.keyword(token.getType()));
    }
}
