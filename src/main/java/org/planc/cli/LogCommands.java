package org.planc.cli;

import static org.planc.cli.Option.Form.REQUIRED;

import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.planc.LifeFit;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Question;
import org.planc.Report;
import org.planc.TestPlan;
import org.planc.cli.Command.Misuse;
import org.planc.cli.Values.Amount;
import org.planc.cli.Values.Level;
import org.planc.cli.Values.Probability;

/** The commands that are about a test's log. */
final class LogCommands {
    private static final String FORMATS = "CSV, TSV, xlsx or ods; `-` for standard input.";
    private static final Probability USUAL_CONFIDENCE = new Probability(0.9);
    private static final Set<String> WITHOUT_A_LOG = Set.of("--out", "--plan", "--json", "--full-source");

    enum Part {
        LOT
    }

    enum Stop {
        TIME,
        FAILURE
    }

    /** The options of the commands that give a verdict. */
    private static final class VerdictFlags {
        private final Option<Probability> confidence;
        private final Option<Level> above;

        VerdictFlags(Command command) {
            String help = "Give the confidence of being better than this level; the unacceptable one if absent.";
            confidence =
                    command.option("--confidence=C", Probability.class, "Of each bound; the plan's own if absent.");
            above = command.option("--above=X", Level.class, help);
        }

        OptionalDouble confidence() {
            return confidence.values().stream().mapToDouble(Probability::value).findFirst();
        }

        double threshold(TestPlan plan, Terminal terminal) {
            return above.isGiven() ? above.required().of(plan, terminal) : plan.unacceptable();
        }
    }

    private LogCommands() {}

    static IntSupplier template(Command command) {
        command.description = "Write an empty log for a plan, with its columns and units.";
        command.example = "planc template specs/lieberman.plan --out log.xlsx";
        SpecFlags spec = SpecFlags.ofOne(command);
        Option<Path> out = command.option(
                "--out=FILE", REQUIRED, Path.class, "The new log, ending in .xlsx or .csv. It must not exist.");
        return () -> spec.withOnePlan(plan -> command.print(Planc.template(plan, out.required())));
    }

    static IntSupplier evaluate(Command command) {
        command.description =
                "Judge a log against a plan. The exit status is 0 to accept, 3 to reject and 4 to continue.";
        command.example = "planc evaluate specs/lieberman.plan specs/power-tube-failures.csv";
        SpecFlags spec = SpecFlags.ofOne(command);
        Option<Path> file = command.option("LOG", REQUIRED, Path.class, FORMATS);
        Option<Part> each = command.option(
                "--each=lot", Part.class, "Give each lot of the log a verdict, and exit as the worst of them.");
        VerdictFlags asked = new VerdictFlags(command);
        LogFlags reading = new LogFlags(command, file);
        return () -> spec.withOnePlan(plan -> {
            Log log = reading.log();
            double threshold = asked.threshold(plan, command.terminal);
            return each.isGiven()
                    ? reading.print(Planc.evaluateEach(plan, log, asked.confidence(), threshold), Exit::ofWorst)
                    : reading.print(Planc.evaluate(plan, log, asked.confidence(), threshold), Exit::of);
        });
    }

    static IntSupplier amend(Command command) {
        command.description =
                "Print a plan for the rest of a test that must change. It keeps the consumer risk that remains.";
        command.example = "planc amend pump.plan pump.csv";
        SpecFlags spec = SpecFlags.ofOne(command);
        Option<Path> file = command.option("LOG", REQUIRED, Path.class, "The test so far: " + FORMATS);
        Option<String> clauses = command.option(
                "--with=CLAUSE",
                Option.Form.REPEATED,
                String.class,
                "What is to change, such as \"allow 2 failures\". Limits count from where the log ends.");
        LogFlags reading = new LogFlags(command, file);
        return () -> spec.withOnePlan(
                plan -> reading.print(Planc.amend(plan, reading.log(), clauses.values()), amended -> Exit.OK));
    }

    static IntSupplier estimate(Command command) {
        command.description =
                "Estimate the mean life, or the fraction that fail, from a log or from totals, with exact bounds.";
        command.example = "planc estimate --failures 7 --exposure 19520h --confidence 80%%";
        Option<Path> file = command.option("LOG", Path.class, FORMATS);
        Option<Long> failures = command.option("--failures=N", Long.class, "The failures, in place of a log.");
        String help = "The total exposure, such as 19520h or 300trials; with --each, the trials.";
        Option<Amount> exposure = command.option("--exposure=X", Amount.class, help);
        Supplier<Question> question = question(command);
        LogFlags reading = new LogFlags(command, file);
        return () -> {
            if (failures.isGiven() == file.isGiven() || exposure.isGiven() == file.isGiven()) {
                throw new Misuse("give a log, or both --failures and --exposure");
            } else if (file.isGiven()) {
                return reading.print(Planc.estimate(reading.log(), question.get()), bounds -> Exit.OK);
            }
            Amount total = exposure.required();
            String unit = unitOfTotals(total, command, reading);
            return command.print(Planc.estimate(failures.required(), total.value(), unit, question.get()));
        };
    }

    private static Supplier<Question> question(Command command) {
        Option<Probability> confidence = command.option("--confidence=C", Probability.class, "90%% if absent.");
        Option<String> twoSided =
                command.flag("--two-sided", "The two bounds together have that confidence, not each alone.");
        String stops = "time or failure. If absent: failure if a log of times ends at one; trials are a fixed sample.";
        Option<Stop> stopped = command.option("--stopped=HOW", Stop.class, stops);
        Option<Amount> mission = command.option("--mission=T", Amount.class, "Give the reliability over this time.");
        String life = "Give the life that this share survives; with --mission, also the exposure that would show it.";
        Option<Probability> survival = command.option("--survival=P", Probability.class, life);
        Option<Amount> each = command.option("--each=T", Amount.class, "Each pass/fail trial lasted this long.");
        Option<Double> shape = command.option(
                "--shape=B", Double.class, "Lives are Weibull with this known shape. It needs each unit's age.");
        Option<Double> factor = command.option(
                "--acceleration=A", Double.class, "Field hours per test hour. Lives and rates are then in field time.");
        return () -> {
            Question asked =
                    Question.at(confidence.orElse(USUAL_CONFIDENCE).value()).twoSided(twoSided.isGiven());
            asked = shape.isGiven() ? asked.shape(shape.required()) : asked;
            asked = factor.isGiven() ? asked.acceleration(factor.required()) : asked;
            asked = stopped.isGiven() ? asked.stoppedAtFailure(stopped.required() == Stop.FAILURE) : asked;
            asked = survival.isGiven() ? asked.survival(survival.required().value()) : asked;
            for (Amount time : mission.values()) {
                asked = asked.mission(time.value(), time.unit());
            }
            for (Amount time : each.values()) {
                asked = asked.each(time.value(), time.unit());
            }
            return asked;
        };
    }

    /** An option about a log may give the unit of an exposure that has none. Any other gets a warning. */
    private static @Nullable String unitOfTotals(Amount total, Command command, LogFlags reading) {
        boolean trials = reading.values("--as").stream().anyMatch("trials"::equalsIgnoreCase);
        String named = reading.values("--unit").stream().findFirst().orElse(null);
        String unit =
                total.unit() != null ? total.unit() : command.given.contains("--each") || trials ? "trials" : named;
        for (String option : command.given) {
            boolean givesTheUnit =
                    option.equals("--as") ? trials : option.equals("--unit") && Objects.equals(unit, named);
            if (reading.has(option) && !(givesTheUnit && total.unit() == null)) {
                String why = option.equals("--unit")
                        ? "it gives the unit of an exposure that has none, and a rate in time is always given in FIT too"
                        : "it is about a log, and these are totals";
                command.terminal.warn(option + " has no effect here: " + why);
            }
        }
        return unit;
    }

    static IntSupplier fit(Command command) {
        command.description =
                "Fit a Weibull or lognormal life to a log of ages or of read-outs, with bounds and the `model` line for a spec.";
        command.example = "planc fit specs/diesel-fans.csv --out plot.html";
        Option<Path> file = command.option("LOG", REQUIRED, Path.class, FORMATS);
        Option<LifeFit.Model> model =
                command.option("--model=MODEL", LifeFit.Model.class, "weibull or lognormal; weibull if absent.");
        Option<Probability> confidence =
                command.option("--confidence=C", Probability.class, "Of each pair of bounds; 90%% if absent.");
        Option<Path> out = command.option("--out=FILE.html", Path.class, "Also draw the probability plot.");
        Option<Path> declaring =
                command.option("--spec=SPEC", Path.class, "Read the log by the `log` block of this spec's plan.");
        SpecFlags spec = new SpecFlags(command, declaring);
        LogFlags reading = new LogFlags(command, file);
        ToIntFunction<Log> job = log -> {
            Path plot = out.isGiven() && !reading.layout.isGiven() ? out.required() : null;
            double level = confidence.orElse(USUAL_CONFIDENCE).value();
            var fitted = Planc.fit(log, model.orElse(LifeFit.Model.WEIBULL), level, plot);
            return reading.print(fitted, fit -> Exit.OK);
        };
        return () -> {
            if (declaring.isGiven()) {
                return spec.withOnePlan(plan -> job.applyAsInt(reading.log().declaredBy(plan)));
            } else if (command.given.contains("--plan")) {
                throw new Misuse("--plan picks a plan of a spec; give one with --spec");
            }
            return job.applyAsInt(reading.log());
        };
    }

    static IntSupplier report(Command command) {
        command.description =
                "Write a plan as a contract annex, or with --log as a test report, in one self-contained HTML file.";
        command.example = "planc report specs/ils.plan --plan LocalizerCatI --out annex.html";
        SpecFlags spec = SpecFlags.ofOne(command);
        Option<Path> out = command.option("--out=FILE.html", Path.class, "The page to write; `-` for standard output.");
        Option<Path> file = command.option("--log=LOG", Path.class, "The test's record: " + FORMATS);
        Option<String> fullSource =
                command.flag("--full-source", "Quote the whole spec and its imports, with comments and other plans.");
        VerdictFlags asked = new VerdictFlags(command);
        LogFlags reading = new LogFlags(command, file);
        return () -> {
            for (String option : command.given) {
                if (!file.isGiven() && !WITHOUT_A_LOG.contains(option)) {
                    throw new Misuse(option + " is about a log; give one with --log");
                }
            }
            if (reading.layout.isGiven()) {
                Log log = reading.log();
                return spec.withOnePlan(
                        plan -> command.print(Planc.evaluate(plan, log).layout()));
            } else if (!out.isGiven()) {
                throw new Misuse("Missing required option: '--out=FILE.html'");
            }
            boolean piped = out.required().toString().equals("-");
            if (piped && command.json.isGiven()) {
                throw new Misuse("--json and --out - would both write to standard output");
            }
            return spec.withOnePlan(plan -> {
                Report report = Report.of(plan).fullSource(fullSource.isGiven());
                if (file.isGiven()) {
                    report = report.judging(reading.log(), asked.confidence(), asked.threshold(plan, command.terminal));
                }
                return command.print(piped ? Planc.report(report) : Planc.report(report, out.required()));
            });
        };
    }
}
