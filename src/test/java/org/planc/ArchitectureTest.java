package org.planc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.planc.model.experiment.Experiment;
import org.planc.model.rule.Rule;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.planc");

    /** What each package may know of. A name stands for the packages below it too. */
    private static final String ARROWS = """
cancel:
diagnostic:
model.quantity:
model.process: model.quantity
model.log: diagnostic model.quantity
model.rule: model.process
model.experiment: model.quantity model.process
model.requirement: model.quantity model.process model.experiment model.rule
model.plan: model.log model.quantity model.process model.experiment model.requirement model.rule
model.result: model.log model.quantity model.process model.requirement model.plan model.experiment model.rule
text: diagnostic
language: diagnostic model
syntax: cancel diagnostic text language model
catalog: text language model
check: cancel diagnostic text syntax language model catalog
exact: cancel model
conduct: cancel model exact
assess: cancel model exact conduct
solve.fixed: diagnostic language model exact
solve.search: diagnostic language model exact solve.fixed
solve.wald: cancel diagnostic language model exact assess solve.fixed solve.search
solve.optimal: cancel diagnostic language model exact assess solve.fixed solve.search solve.wald
solve.staged: cancel diagnostic language model exact assess solve.fixed solve.search solve.optimal
solve: cancel diagnostic language model exact conduct assess solve.fixed solve.search solve.wald solve.optimal solve.staged
contract: diagnostic text language model exact format
history: diagnostic model
log.sheet: diagnostic text model.quantity model.log
log.schema: diagnostic text model log.sheet
log.read: diagnostic model exact history log.sheet log.schema
log.infer: diagnostic model log.sheet log.schema log.read
log: diagnostic model log
fit: cancel diagnostic model exact
verdict: diagnostic model exact fit
format: model.quantity
emit: model.plan
codegen: cancel diagnostic text model exact format view emit codegen
output: cancel diagnostic model emit
document: model.quantity
render: diagnostic text model.quantity document
view: diagnostic text model document
export: diagnostic model format document render view emit export
job: cancel diagnostic text syntax language model check assess solve contract log fit verdict format emit codegen document render view export output job catalog
root: cancel diagnostic text syntax language model check conduct log format emit codegen document render view export job catalog
maven: root
lsp: root
workbench: root
cli: root lsp workbench
""";

    @Test
    void dataFlowsOneWay() {
        Map<String, List<String>> arrows = new HashMap<>();
        ARROWS.lines()
                .map(line -> List.of(line.replace(":", "").split(" ", -1)))
                .forEach(words -> arrows.put(words.get(0), words));
        List<String> strays = new ArrayList<>();
        for (JavaClass source : CLASSES) {
            String from = name(source);
            List<String> allowed = arrows.getOrDefault(from, arrows.get(from.replaceFirst("\\..*", "")));
            source.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(target -> target.getPackageName().startsWith("org.planc"))
                    .map(ArchitectureTest::name)
                    .filter(to -> !to.equals(from)
                            && allowed.stream().skip(1).noneMatch(each -> to.equals(each) || to.startsWith(each + ".")))
                    .forEach(to -> strays.add(source.getName() + " knows " + to));
        }
        assertThat(strays.stream().distinct()).isEmpty();
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void targetsReadOnlyTheMonitorSpec() {
        noClasses()
                .that()
                .resideInAPackage("org.planc.codegen.*")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.planc\\.(view\\..*|model\\.(?!quantity\\.Scale|quantity\\.Quantity"
                                + "|plan\\.Label|rule\\.(DecisionTable|Inspection|Continuation)|result\\.Verdict\\$Decision).*)")
                .check(CLASSES);
    }

    @Test
    void viewsDoNotAskWhatKindOfPlanTheyHave() {
        Set<String> choosers = Set.of("ExperimentView", "RuleView");
        // The first names the `inspect` clause, and the second decides once when a failed unit is found.
        Set<String> readersOfTheSchedule = Set.of("ExperimentView", "LifeTestView");
        List<String> questions = new ArrayList<>();
        for (JavaClass view : CLASSES) {
            if (!name(view).equals("view")) {
                continue;
            }
            String own = view.getName().replaceAll(".*\\.|\\$.*", "");
            for (JavaAccess<?> call : view.getAccessesFromSelf()) {
                String target = call.getTargetOwner().getSimpleName() + "." + call.getName();
                if (target.matches("Requirement\\.(stops|lifeTest)|FailureModel\\.countsTrials")
                        || target.matches("(Experiment|LifeTest|PassFailTest)\\.countsTrials|Plan\\.failureTable")
                        || (target.matches("(Experiment|Rule)\\.match") && !choosers.contains(own))
                        || (target.equals("Requirement.schedule") && !readersOfTheSchedule.contains(own))) {
                    questions.add(call.getDescription());
                }
            }
            view.getInstanceofChecks().stream()
                    .filter(check -> check.getRawType().isAssignableTo(Experiment.class)
                            || check.getRawType().isAssignableTo(Rule.class)
                            || name(check.getRawType()).equals("view"))
                    .forEach(check -> questions.add(check.toString()));
        }
        assertThat(questions).isEmpty();
    }

    @Test
    void onlyTheCommandLineKnowsFlags() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(each ->
                            Files.isRegularFile(each) && !each.getParent().endsWith("cli"))
                    .toList()) {
                // The annex tells its reader which command to run.
                assertThat(Files.readString(file).replace(" --plan \" + label.name()", ""))
                        .as(file.toString())
                        .doesNotContainPattern("\"[^\"\\n]*[` ]--[a-z]{2}");
            }
        }
    }

    @Test
    void everyLibraryThatShipsHasItsNotice() throws IOException {
        assertThat(Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>(.*?)</dependency>")
                        .matcher(Files.readString(Path.of("pom.xml")))
                        .results()
                        .filter(library -> !library.group(2).contains("<scope>"))
                        .map(library -> "`" + library.group(1) + "`"))
                .isNotEmpty()
                .allMatch(Files.readString(Path.of("src/dist/NOTICES.md"))::contains);
    }

    /** A platform with no disk, or with one thread, need replace only the classes that are named here. */
    @Test
    void theCoreReachesFilesThreadsAndTheClockOnlyThroughItsSeams() {
        Map<String, String> seams = Map.of(
                "java\\.(nio\\.file\\.Files\\.|nio\\.file\\.Path\\.to(File|RealPath)|io\\.(File|RandomAccessFile)\\w*\\.|util\\.zip\\.ZipFile\\.).*",
                "text\\.SourceFiles|log\\.sheet\\.(LogFile|Archive)|output\\.\\w+",
                "java\\.(lang\\.Thread\\.|util\\.concurrent\\.(Exec|Fork|Completable)|.*\\.parallel).*",
                "cancel\\.Parallel|output\\.\\w+",
                "java\\.lang\\.(Runtime\\.|Process).*",
                "log\\.sheet\\.Budget|output\\.\\w+",
                "java\\.(lang\\.System\\.(nanoTime|currentTimeMillis|getenv)|time\\..*\\.(now|systemDefault))\\(.*",
                "output\\.\\w+");
        List<String> strays = new ArrayList<>();
        for (JavaClass source : CLASSES) {
            String own = source.getName().replaceFirst("^org\\.planc\\.", "").replaceFirst("\\$.*", "");
            if (!name(source).matches("cli|lsp|workbench|maven")) {
                source.getCodeUnitAccessesFromSelf()
                        .forEach(call -> seams.forEach((reached, allowed) -> {
                            if (call.getTarget().getFullName().matches(reached) && !own.matches(allowed)) {
                                strays.add(own + " calls " + call.getTarget().getFullName());
                            }
                        }));
            }
        }
        assertThat(strays).isEmpty();
    }

    /** Unlike {@code match}, an {@code instanceof} still compiles when a kind is added. */
    @Test
    void noClassTestsTheTypeOfAnExperimentOrARule() {
        assertThat(CLASSES.stream().flatMap(each -> each.getInstanceofChecks().stream()))
                .noneMatch(check -> check.getRawType().isAssignableTo(Experiment.class)
                        || check.getRawType().isAssignableTo(Rule.class));
    }

    @Test
    void antlrStaysInsideSyntax() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..syntax")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.antlr..")
                .check(CLASSES);
    }

    @Test
    void workIsSharedAmongThreadsInOnePlace() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Parallel")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it makes a stream parallel",
                        (JavaMethodCall call) -> call.getName().matches("parallel(Stream)?")))
                .check(CLASSES);
    }

    @Test
    void nothingCallsMathsThatDiffersBetweenMachines() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "its result may vary",
                        (JavaMethodCall call) -> call.getTarget()
                                .getFullName()
                                .matches("java\\.lang\\.(Math\\.(exp|log|pow|cbrt|hypot|a?(sin|cos|tan)).*"
                                        + "|(Double\\.toString|String\\.valueOf|StringBuilder\\.append)\\(double\\))"
                                        + "|java\\.math\\.BigDecimal\\.valueOf\\(double\\)")))
                .check(CLASSES);
    }

    private static String name(JavaClass type) {
        return type.getPackageName().equals("org.planc")
                ? "root"
                : type.getPackageName().substring("org.planc.".length());
    }
}
