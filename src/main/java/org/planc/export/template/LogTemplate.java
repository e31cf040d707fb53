package org.planc.export.template;

import static org.planc.document.Block.paragraph;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.format.Csv;
import org.planc.model.experiment.Rig;
import org.planc.model.log.Layout;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.render.TextRenderer;

/**
 * The kind of log that suits a plan, as columns with nothing in them.
 *
 * @param instructions how to fill it in
 * @param example none for a layout that the plan declares
 * @param sheet its name in a workbook
 * @param delimiter that of its CSV
 */
public record LogTemplate(
        List<Field> fields, String instructions, @Nullable Example example, String sheet, char delimiter) {
    static final String SHEET = "log";

    /**
     * A column.
     *
     * @param prompt what to type in it
     * @param choices all that it may hold; empty if that is open
     */
    public record Field(String heading, String prompt, List<String> choices) {
        Field(String heading, String prompt) {
            this(heading, prompt, List.of());
        }
    }

    /**
     * The first few rows of a log.
     *
     * @param story what happened, to follow "For example,"
     * @param rows the cells of the template's first columns
     */
    public record Example(String story, List<List<String>> rows) {
        /** Stands for a row like its neighbours for each unit between them. A calendar plan refuses a log that leaves any out. */
        static final List<String> AND_SO_ON = List.of("...", "...", "...");
    }

    LogTemplate(String instructions, Example example, Field... fields) {
        this(List.of(fields), instructions, example, SHEET, ',');
    }

    public static LogTemplate of(Plan plan) {
        Layout declared = plan.label().terms().log();
        if (declared != null) {
            return DeclaredTemplate.of(plan, declared);
        }
        return plan.experiment()
                .match(lives -> UsualTemplates.ofLives(plan, lives), trials -> UsualTemplates.ofTrials(plan, trials));
    }

    /** A sentence to follow another, or nothing if the units run all the time. */
    static String aboutDutyCycle(Rig rig) {
        return rig.duty() == 1
                ? ""
                : " Give time on the clock, not running time: planc applies the duty cycle of "
                        + Decimals.plain(rig.dutyCycle().movePointRight(2)) + "%.";
    }

    public String csv() {
        return fields.stream()
                .map(field -> Csv.asText(field.heading()))
                .map(cell -> cell.matches("(?s).*[\",;|\t].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining(String.valueOf(delimiter), "", "\n"));
    }

    /** The instructions, the example in words, and its rows under their headings. The rows are indented and aligned. */
    public List<String> guide() {
        if (example == null) {
            return instructions.lines().toList();
        }
        Table<List<String>> table = Table.of(Table.Style.FIGURES, example.rows());
        IntStream.range(0, example.rows().get(0).size())
                .forEach(column -> table.words(fields.get(column).heading(), row -> row.get(column)));
        Document guide = Document.of(paragraph(instructions), paragraph("For example, " + example.story()), table);
        return TextRenderer.render(guide).lines().toList();
    }
}
