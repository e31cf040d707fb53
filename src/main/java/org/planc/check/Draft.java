package org.planc.check;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Level;
import org.planc.syntax.Tree;
import org.planc.syntax.Tree.Amount;

/** A plan with its inherited clauses, as the rules see it. A clause that is absent or has a mistake reads as null, or as its default. */
final class Draft {
    private static final Place.Draft UNSAID = (help, choices) -> {};

    private final Tree.PlanNode node;
    private final Inheritance.Merged written;
    private Map<ClauseKind, Clause> clauses;
    private final Diagnostics diagnostics;
    private @Nullable Lives lives;

    Draft(Tree.PlanNode node, Inheritance.Merged written, Diagnostics diagnostics) {
        this.node = node;
        this.written = written;
        this.diagnostics = diagnostics;
        this.clauses = written.clauses();
    }

    /** Puts in a clause that another implies, as a standard does its risks; null takes one out. */
    void supply(ClauseKind kind, @Nullable Clause clause) {
        clauses = new EnumMap<>(clauses);
        clauses.compute(kind, (same, old) -> clause);
    }

    Tree.PlanNode node() {
        return node;
    }

    /** Its clauses without those that were supplied. */
    Inheritance.Merged written() {
        return written;
    }

    /** Whether there is a clause of a kind, sound or not. */
    boolean has(ClauseKind kind) {
        return clauses.containsKey(kind);
    }

    @Nullable
    Clause get(ClauseKind kind) {
        return clauses.get(kind);
    }

    Clause.@Nullable Design design() {
        return get(ClauseKind.METHOD) instanceof Clause.Design design ? design : null;
    }

    @Nullable
    Method method() {
        return get(ClauseKind.METHOD) instanceof Clause.Design design ? design.method() : null;
    }

    Clause.@Nullable Inspect inspect() {
        return get(ClauseKind.INSPECT) instanceof Clause.Inspect inspect ? inspect : null;
    }

    Truncation limits() {
        return get(ClauseKind.TRUNCATE) instanceof Clause.Limit limit ? limit.limits() : new Truncation.Unstated();
    }

    boolean isOpenEnded() {
        return limits() instanceof Truncation.Never;
    }

    UnitsOnTest units() {
        return get(ClauseKind.UNITS) instanceof Clause.Units clause ? clause.units() : UnitsOnTest.ONE_REPLACED;
    }

    /** Whether planc is to choose the number of units. */
    boolean autoUnits() {
        return get(ClauseKind.UNITS) instanceof Clause.Units clause && clause.auto();
    }

    Lives lives() {
        if (lives == null) {
            Clause.Model model = get(ClauseKind.MODEL) instanceof Clause.Model stated ? stated : null;
            double factor = AccelerationRule.factor(this).doubleValue();
            lives = model != null && model.model() == FailureModel.LOGNORMAL
                    ? Lives.lognormal(model.parameter(), factor)
                    : Lives.of(model == null ? 1 : model.parameter(), factor);
        }
        return lives;
    }

    /** Whether its table would count the clock, if its levels are lives. */
    boolean countsDuration() {
        return method() == Method.FIXED_CALENDAR || has(ClauseKind.INSPECT);
    }

    @Nullable
    Level level(ClauseKind kind) {
        return get(kind) instanceof Clause.AtLevel clause ? clause.level() : null;
    }

    /** The level that says what is tested: the unacceptable one, or failing that the acceptable one. */
    Optional<Level> mainLevel() {
        return Optional.ofNullable(level(ClauseKind.UNACCEPTABLE))
                .or(() -> Optional.ofNullable(level(ClauseKind.ACCEPTABLE)));
    }

    /** Whether its levels, as far as they can be read, are those of pass/fail trials. */
    boolean countsTrials() {
        return mainLevel().filter(Level::isFraction).isPresent();
    }

    @Nullable
    Amount amount(ClauseKind kind) {
        return get(kind) instanceof Clause.Value clause ? clause.amount() : null;
    }

    @Nullable
    BigDecimal number(ClauseKind kind) {
        return get(kind) instanceof Clause.Value clause ? clause.amount().value() : null;
    }

    @Nullable
    Quantity quantity(ClauseKind kind) {
        return get(kind) instanceof Clause.Value clause ? clause.amount().quantity() : null;
    }

    @Nullable
    String words(ClauseKind kind) {
        return get(kind) instanceof Clause.Words clause ? clause.text() : null;
    }

    /** Says that a clause is missing, unless it may be in an ancestor that could not be found. */
    @Place.CheckReturnValue
    Place.Draft missing(String what) {
        Tree.Text name = node.name();
        return written.complete()
                ? at(name.span()).error(Code.MISSING_CLAUSE, "plan `%s` %s", name.value(), what)
                : UNSAID;
    }

    /** Says that the clause of a kind, if there is one, does not apply to this plan. */
    @Place.CheckReturnValue
    Place.Draft refuse(ClauseKind kind, String why) {
        return has(kind) ? at(kind).error(Code.INAPPLICABLE_CLAUSE, why) : UNSAID;
    }

    /** Says that the clause of a kind is ruled out by another limit. */
    @Place.CheckReturnValue
    Place.Draft contradict(ClauseKind kind, String why) {
        return at(kind).error(Code.CONTRADICTORY_LIMITS, why);
    }

    /** How many errors have been reported so far, in any plan. */
    int errors() {
        return diagnostics.errors();
    }

    Place at(ClauseKind kind) {
        return at(span(kind));
    }

    Place at(Span span) {
        return at(span, diagnostics);
    }

    /** A fault there names this plan if it points at a clause that is written outside it. */
    Place at(Span span, Diagnostics sink) {
        Span name = node.name().span();
        boolean own = span.source().equals(name.source())
                && span.line() >= name.line()
                && span.line() <= node.end().line();
        return sink.at(span, own ? null : node.name().value());
    }

    /** The clause of a kind; failing that the method, and failing that the plan's name. */
    Span span(ClauseKind kind) {
        Clause clause = clauses.getOrDefault(kind, get(ClauseKind.METHOD));
        return clause == null ? node.name().span() : clause.head().span();
    }
}
