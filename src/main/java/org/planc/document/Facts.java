package org.planc.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values, each beside its name. A name is in lower case, and may be repeated. */
public record Facts(List<Fact> facts) implements Block {
    public record Fact(String name, Text value) {}

    public Facts() {
        this(new ArrayList<>());
    }

    /** A fact with no value is left out. */
    public Facts add(String name, @Nullable String value) {
        return value == null ? this : addText(name, Text.of(value));
    }

    public Facts addText(String name, Text value) {
        facts.add(new Fact(name, value));
        return this;
    }

    public Facts addAll(Facts more) {
        facts.addAll(more.facts);
        return this;
    }
}
