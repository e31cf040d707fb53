package org.planc.job.edit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.syntax.NextWords;
import org.planc.syntax.Rewriting;

/** What can be typed at a place in a spec. */
public final class Completing {
    private Completing() {}

    /** The text to put in, with what it means; the meaning may be empty. The line's start gets whole clauses. */
    public static Map<String, String> after(String text, Supplier<Collection<String>> parents) {
        NextWords next = NextWords.after(text);
        Map<String, String> offers = new LinkedHashMap<>();
        for (String keyword : next.keywords()) {
            String start = String.join(
                    " ", Stream.concat(next.line().stream(), Stream.of(keyword)).toList());
            offers.put(
                    keyword.equals("fit") ? "FIT" : keyword,
                    next.line().isEmpty() && next.keywords().contains("method")
                            ? Rewriting.kindOf(start).map(ClauseKind::meaning).orElse("")
                            : "");
            if (next.line().isEmpty() && next.keywords().contains("method")) {
                ClauseKind.examplesStartingWith(keyword)
                        .forEach(example -> offers.put(
                                example, Rewriting.kindOf(example).orElseThrow().meaning()));
            }
        }
        if (next.unit()) {
            Stream.of(Unit.values())
                    .forEach(unit -> offers.put(unit.describe("").strip(), unit.inFull()));
        } else if (next.parent()) {
            String own = next.line().get(Math.max(0, next.line().size() - 2));
            parents.get().stream()
                    .filter(name -> !name.equals(own) && !name.isEmpty())
                    .forEach(name -> offers.put(name, ""));
        }
        return offers;
    }
}
