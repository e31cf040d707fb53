package org.planc.codegen.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Seals;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;

/**
 * The text that JavaPoet writes for one {@link Shape}, with slots for each plan's names and numbers. Writing a class takes
 * JavaPoet far longer than solving its plan, so it is done once for each shape.
 */
final class Skeleton {
    /** A slot's mark is a legal name, since a class and a package are named by slots too. */
    private static final String MARK = "Slot__";

    /** A plan, with what several slots need of it. */
    record Filling(Plan plan, Seals seals, Map<String, String> constants, Map<String, Object> benchNumbers) {
        Filling(Plan plan) {
            this(
                    plan,
                    Seals.of(plan),
                    Constants.values(plan),
                    Optional.ofNullable(BenchRules.of(plan))
                            .map(rules -> rules.numbers(plan))
                            .orElse(Map.of()));
        }

        DecisionTable table() {
            return plan.table();
        }
    }

    /** Hands out slots while the class is being described. */
    static final class Slots {
        private final List<Function<Filling, Object>> values = new ArrayList<>();

        /** The mark to write in place of a value. */
        String of(Function<Filling, Object> value) {
            values.add(value);
            return MARK + (values.size() - 1) + MARK;
        }
    }

    /**
     * Fixed text, and the slot after it.
     *
     * @param margin what starts each further line of the value
     */
    private record Piece(String text, Function<Filling, Object> value, String margin) {}

    private final List<Piece> pieces = new ArrayList<>();
    private final String tail;

    Skeleton(String text, Slots slots) {
        int done = 0;
        for (int at = text.indexOf(MARK); at >= 0; at = text.indexOf(MARK, done)) {
            int end = text.indexOf(MARK, at + MARK.length());
            int line = text.lastIndexOf('\n', at) + 1;
            int code = line;
            while (text.charAt(code) == ' ' || text.charAt(code) == '*') {
                code++;
            }
            pieces.add(new Piece(
                    text.substring(done, at),
                    slots.values.get(Integer.parseInt(text, at + MARK.length(), end, 10)),
                    text.substring(line, code)));
            done = end + MARK.length();
        }
        tail = text.substring(done);
    }

    /** A value is never searched for marks, so a user's text stays text. */
    String fill(Plan plan) {
        Filling filling = new Filling(plan);
        StringBuilder out = new StringBuilder(1 << 14);
        for (Piece piece : pieces) {
            out.append(piece.text);
            String value = piece.value.apply(filling).toString();
            int done = 0;
            for (int end = value.indexOf('\n'); end >= 0; end = value.indexOf('\n', done)) {
                boolean empty = value.startsWith("\n", end + 1);
                out.append(value.substring(done, end + 1)).append(empty ? piece.margin.stripTrailing() : piece.margin);
                done = end + 1;
            }
            out.append(value.substring(done));
        }
        return out.append(tail).toString();
    }
}
