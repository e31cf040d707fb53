package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.planc.check.Checker;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.emit.Emitter;
import org.planc.export.template.LogTemplate;
import org.planc.export.template.TemplateWorkbook;
import org.planc.job.CheckedSpecs;
import org.planc.job.Judging;
import org.planc.job.Solving;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.Inspection;
import org.planc.view.PlanSummary;

/** A solved plan. Every figure is that of its rounded table. Levels are mean lives in its unit, or fractions. */
public final class TestPlan {
    /**
     * Where an amended plan takes over from its parent. The totals are from the first day of the test.
     *
     * @param plan the parent's name
     * @param fingerprint the parent's
     * @param exposure in the plan's unit
     * @param failures those so far
     * @param risks those that remained there under the parent's table
     */
    public record Continues(String plan, String fingerprint, BigDecimal exposure, int failures, Verdict.Risks risks) {}

    final Plan plan;
    final CheckedSpecs specs;

    TestPlan(Plan plan, CheckedSpecs specs) {
        this.specs = specs;
        this.plan = plan;
    }

    /** To judge a log by. */
    Judging.Case judging(OptionalDouble confidence, double threshold) {
        List<String> names = specs.labels().stream()
                .flatMap(label -> Stream.of(label.name(), label.heading()))
                .toList();
        confidence.ifPresent(given -> Arguments.probability("a confidence", given));
        return new Judging.Case(plan, names, confidence, Arguments.level(plan, threshold));
    }

    /** {@return its name, without the package} */
    public String name() {
        return plan.label().name();
    }

    /** {@return its spec's package} */
    public String packageName() {
        return plan.label().packageName();
    }

    /** {@return the hash of all that decides the test} */
    public String fingerprint() {
        return plan.fingerprint();
    }

    /** {@return the plan that it continues, if it is an amendment; its own table and risks then count from that point} */
    public Optional<Continues> continues() {
        return Optional.ofNullable(plan.requirement().amendment())
                .map(from -> new Continues(
                        requireNonNull(plan.parent()).label().name(),
                        from.fingerprint(),
                        from.exposure().printedIn(plan.requirement().scale().unit()),
                        from.failures(),
                        new Verdict.Risks(requireNonNullElse(from.producerRisk(), Double.NaN), from.consumerRisk())));
    }

    /** {@return its unit, such as {@code h} or {@code trials}} */
    public String unit() {
        return plan.requirement().scale().unit().symbol();
    }

    /** {@return the length of a tick} */
    public double resolution() {
        return plan.requirement().scale().resolution();
    }

    /** {@return whether it is a pass/fail plan} */
    public boolean countsTrials() {
        return plan.experiment().countsTrials();
    }

    /** {@return the acceptable level, if it has one} */
    public OptionalDouble acceptable() {
        Hypothesis good = plan.requirement().acceptable();
        return good == null ? OptionalDouble.empty() : OptionalDouble.of(good.level());
    }

    /** {@return the unacceptable level} */
    public double unacceptable() {
        return plan.requirement().unacceptable().level();
    }

    /** {@return the true chance of rejecting at the acceptable level, if it has one} */
    public OptionalDouble producerRisk() {
        Double risk = plan.producerRisk();
        return risk == null ? OptionalDouble.empty() : OptionalDouble.of(risk);
    }

    /** {@return the true chance of accepting at the unacceptable level} */
    public double consumerRisk() {
        return plan.consumerRisk();
    }

    /** {@return the failure that decides the test at the latest; none if it is open-ended} */
    public OptionalInt rejectAtFailures() {
        Integer limit = plan.failureTable().failureLimit();
        return limit == null ? OptionalInt.empty() : OptionalInt.of(limit);
    }

    /**
     * The accept boundary.
     *
     * @param failures from 0
     * @return the tick that accepts; {@code Long.MAX_VALUE} from the failure limit on
     */
    public long acceptAt(int failures) {
        Arguments.require(failures >= 0, "failures cannot be negative");
        return plan.failureTable().acceptAt(failures);
    }

    /**
     * The reject boundary.
     *
     * @param failures from 0
     * @return the last tick in which this failure rejects, or -1; {@code Long.MAX_VALUE} from the failure limit on
     */
    public long rejectBy(int failures) {
        Arguments.require(failures >= 0, "failures cannot be negative");
        return plan.failureTable().rejectBy(failures);
    }

    /** {@return the ticks at which it is inspected; none if it is watched without a break} */
    public List<Long> inspections() {
        return plan.failureTable().inspections().stream().map(Inspection::at).toList();
    }

    /** {@return the share of its first part by which a second chance may extend it, if it has one} */
    public OptionalDouble secondChance() {
        return plan.requirement().truncation() instanceof Truncation.Extensible limit
                ? OptionalDouble.of(limit.share().doubleValue())
                : OptionalDouble.empty();
    }

    /** {@return the chance of acceptance on average over its prior, if it has one} */
    public OptionalDouble assurance() {
        Outlook outlook = plan.outlook();
        return outlook == null ? OptionalDouble.empty() : OptionalDouble.of(outlook.assurance());
    }

    /** {@return the average outgoing quality limit, if it has a lot size} */
    public OptionalDouble aoql() {
        Plan.Aoql limit = plan.aoql();
        return limit == null ? OptionalDouble.empty() : OptionalDouble.of(limit.quality());
    }

    /**
     * Reads a level as a user would give it.
     *
     * @param text as a spec writes it, such as {@code reliability 99% at 1000 h}; or a percentage alone, if the plan is stated
     *     as a reliability at an age
     * @return the mean life or the fraction that it stands for
     * @throws UsageException if it is no level of this plan
     */
    public double level(String text) {
        Measure measure = plan.requirement().measure();
        boolean bare = !text.isBlank() && !Character.isLetter(text.strip().charAt(0));
        Arguments.require(
                !bare || measure.kind() == Measure.Kind.RELIABILITY_AT_AN_AGE,
                text + " does not suit plan " + name() + "; write a whole level, such as \""
                        + plan.requirement().stated().unacceptable() + "\"");
        Diagnostics faults = new Diagnostics();
        String whole = bare ? "reliability " + text + " at " + measure.words() : text;
        OptionalDouble level = Checker.level(whole, plan.requirement(), faults);
        if (level.isEmpty()) {
            String reason = faults.sorted().get(0).message();
            throw new UsageException(Wording.quote(text) + " is no level of plan " + name() + ": " + reason);
        }
        return Arguments.level(plan, level.getAsDouble());
    }

    /** {@return what to do and what that shows, in the terms of the spec} */
    public String summary() {
        return PlanSummary.of(plan);
    }

    /** {@return the unacceptable level as the spec words it} */
    public String statedUnacceptable() {
        return plan.requirement().stated().unacceptable();
    }

    /**
     * {@return the exact chance of acceptance, which is a point of the OC curve}
     *
     * @param level the true level
     */
    public double acceptProbability(double level) {
        return at(List.of(level)).curve().get(0).acceptProbability();
    }

    /**
     * {@return the exact expected exposure at the verdict}
     *
     * @param level the true level
     */
    public double expectedExposure(double level) {
        return at(List.of(level)).curve().get(0).expectedExposure();
    }

    /**
     * {@return the text of the file that {@link Planc#generate} would write}
     *
     * @param target the form
     */
    public String generate(Target target) {
        Emitter emitter = target.emitter();
        Optional<String> refusal = emitter.refusal(plan.label()).or(() -> emitter.packageRefusal(plan.label()));
        Arguments.require(refusal.isEmpty(), refusal.orElse(""));
        return emitter.content(plan);
    }

    /**
     * {@return the path of a generated file below the target's folder, with forward slashes}
     *
     * @param target the form
     */
    public String path(Target target) {
        return target.emitter().path(plan.label());
    }

    /**
     * {@return the bytes of the empty log that {@link Planc#template} would write}
     *
     * @param workbook true for xlsx, and false for CSV
     */
    public byte[] template(boolean workbook) {
        LogTemplate template = LogTemplate.of(plan);
        return workbook ? TemplateWorkbook.of(template) : template.csv().getBytes(UTF_8);
    }

    Plan at(List<Double> levels) {
        levels.forEach(level -> Arguments.level(plan, level));
        return Solving.at(plan, levels);
    }

    @Override
    public String toString() {
        return plan.label().qualifiedName();
    }
}
