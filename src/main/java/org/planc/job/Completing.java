package org.planc.job;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.planc.language.ClauseKind;
import org.planc.model.log.LayoutLine;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.syntax.ClauseText;
import org.planc.syntax.NextWords;

/** What can be typed at a place in a spec. */
public final class Completing {
    private Completing() {}

    /** The text to put in, with what it means; the meaning may be empty. The line's start gets whole clauses. */
    public static Map<String, String> after(String text, Supplier<Collection<String>> parents) {
        NextWords next = NextWords.after(text);
        Map<String, String> offers = new LinkedHashMap<>();
        boolean startsClause = next.line().isEmpty() && next.keywords().contains("method");
        for (String keyword : next.keywords()) {
            offers.put(keyword.equals("fit") ? "FIT" : keyword, startsClause ? meaning(keyword) : "");
            if (startsClause) {
                ClauseKind.examplesStartingWith(keyword).forEach(example -> offers.put(example, meaning(example)));
            }
        }
        if (next.layout()) {
            layout(String.join(" ", next.line()).toLowerCase(Locale.ROOT), offers);
        } else if (next.unit()) {
            units(offers);
        } else if (next.parent()) {
            String own = next.line().get(Math.max(0, next.line().size() - 2));
            parents.get().stream()
                    .filter(name -> !name.equals(own) && !name.isEmpty())
                    .forEach(name -> offers.put(name, ""));
        }
        return offers;
    }

    private static String meaning(String clause) {
        return ClauseText.kindOf(clause).map(ClauseKind::meaning).orElse("");
    }

    private static void units(Map<String, String> offers) {
        Stream.of(Unit.values()).forEach(unit -> offers.put(unit.describe("").strip(), unit.inFull()));
    }

    /** After these words of a line in a {@code log} clause. */
    private static void layout(String typed, Map<String, String> offers) {
        String start = typed.isEmpty() ? "" : typed + " ";
        for (LayoutLine line : LayoutLine.values()) {
            boolean after = line.words().equals(typed);
            if (after && line.form() == LayoutLine.Form.UNIT) {
                units(offers);
            } else if (after && line.form() == LayoutLine.Form.COLUMN) {
                Stream.of(LogRole.values())
                        .forEach(role -> offers.put(role.spelling(), "The column gives " + role.meaning() + "."));
            } else if (after) {
                line.choices().forEach(word -> offers.put(word, line.sentence(List.of(word))));
            } else if (line != LayoutLine.KIND && line.words().startsWith(start)) {
                List<String> example = line.examples().subList(0, 1);
                String shown = line.form() == LayoutLine.Form.NOTHING ? "" : line.text(example) + ": ";
                offers.put(line.words().substring(start.length()), shown + line.sentence(example));
            }
        }
    }
}
