package org.planc.check;

import static java.util.Objects.requireNonNull;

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
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;
import org.planc.syntax.Clause.Level;
import org.planc.syntax.Tree;

/** A plan with its inherited clauses, as the rules see it. A clause that is absent or has a mistake reads as null, or as its default. */
final class Draft {
    private static final Place.Draft UNSAID = (help, choices) -> {};

    final Tree.PlanNode node;

    /** Its clauses without those that were supplied. */
    final Inheritance.Merged written;

    final Map<ClauseKind, Clause> clauses;
    final BigDecimal acceleration;
    final Lives lives;
    /** The plan that its {@code continue} clause is about, and then that plan as it is solved. */
    final ContinueRule.@Nullable Parent parent;

    @Nullable
    Plan continued;

    private final Diagnostics diagnostics;

    Draft(
            Tree.PlanNode node,
            Inheritance.Merged written,
            ContinueRule.@Nullable Parent parent,
            Diagnostics diagnostics) {
        this.parent = parent;
        this.node = node;
        this.written = written;
        this.diagnostics = diagnostics;
        clauses = new EnumMap<>(written.clauses());
        acceleration = AccelerationRule.factor(get(ClauseKind.ACCELERATION));
        Clause.Model model = get(ClauseKind.MODEL) instanceof Clause.Model stated ? stated : null;
        lives = model != null && model.model() == FailureModel.LOGNORMAL
                ? Lives.lognormal(model.parameter(), acceleration.doubleValue())
                : Lives.of(model == null ? 1 : model.parameter(), acceleration.doubleValue());
    }

    /** Puts in a clause at the place of another that implies it, as a standard does its risks. */
    void supply(ClauseKind kind, ClauseKind impliedBy, Clause.Content content) {
        clauses.put(kind, requireNonNull(clauses.get(impliedBy)).saying(content));
    }

    /** Whether there is a clause of a kind, sound or not. */
    boolean has(ClauseKind kind) {
        return clauses.containsKey(kind);
    }

    Clause.@Nullable Content get(ClauseKind kind) {
        Clause clause = clauses.get(kind);
        return clause == null ? null : clause.content();
    }

    @Nullable
    Method method() {
        return get(ClauseKind.METHOD) instanceof Clause.Design design ? design.method() : null;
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

    boolean autoUnits() {
        return get(ClauseKind.UNITS) instanceof Clause.Units clause && clause.auto();
    }

    /** Whether its table would count the clock, if its levels are lives. */
    boolean countsDuration() {
        return method() == Method.FIXED_CALENDAR || has(ClauseKind.INSPECT);
    }

    /** The level that says what is tested: the unacceptable one, or failing that the acceptable one. */
    Optional<Level> mainLevel() {
        ClauseKind main =
                get(ClauseKind.UNACCEPTABLE) instanceof Level ? ClauseKind.UNACCEPTABLE : ClauseKind.ACCEPTABLE;
        return get(main) instanceof Level level ? Optional.of(level) : Optional.empty();
    }

    /** Whether its levels, as far as they can be read, are those of pass/fail trials. */
    boolean countsTrials() {
        return mainLevel().filter(Level::isFraction).isPresent();
    }

    @Nullable
    BigDecimal number(ClauseKind kind) {
        return get(kind) instanceof Amount amount ? amount.value() : null;
    }

    @Nullable
    Quantity quantity(ClauseKind kind) {
        return get(kind) instanceof Amount amount ? amount.quantity() : null;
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
        Clause clause = clauses.getOrDefault(kind, clauses.get(ClauseKind.METHOD));
        return clause == null ? node.name().span() : clause.span();
    }
}
