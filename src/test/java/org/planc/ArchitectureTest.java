package org.planc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.planc");

    /** What each package may know of. Any but the model may report through {@code diagnostic}. */
    private static final Map<String, String> ARROWS = Map.ofEntries(
            Map.entry("model", ""),
            Map.entry("diagnostic", ""),
            Map.entry("text", "diagnostic"),
            Map.entry("syntax", "diagnostic text"),
            Map.entry("check", "diagnostic text syntax model"),
            Map.entry("exact", "model"),
            Map.entry("conduct", "diagnostic model exact"),
            Map.entry("solve", "diagnostic model exact conduct"),
            Map.entry("contract", "diagnostic model exact"),
            Map.entry("log", "diagnostic text model"),
            Map.entry("verdict", "diagnostic model exact"),
            Map.entry("emit", "diagnostic model"),
            Map.entry("output", "diagnostic model emit"),
            Map.entry("lock", "diagnostic text model contract emit"),
            Map.entry("report", "diagnostic model emit"),
            Map.entry("job", "diagnostic text syntax model check solve contract lock log verdict emit report output"),
            Map.entry("root", "diagnostic model conduct emit report job"),
            Map.entry("maven", "root"),
            Map.entry("cli", "root"));

    @Test
    void dataFlowsOneWay() {
        for (JavaClass source : CLASSES) {
            String from = stage(source);
            assertThat(source.getDirectDependenciesFromSelf().stream()
                            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                            .filter(target -> target.getPackageName().startsWith("org.planc"))
                            .map(ArchitectureTest::stage))
                    .as(source.getName())
                    .isSubsetOf((from + " " + ARROWS.get(from)).split(" ", -1));
        }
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

    private static String stage(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.", -1);
        return parts.length == 2 ? "root" : parts[2];
    }
}
