package org.planc.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values, each beside its name. A name is in lower case, and may be repeated. */
public record Facts(List<Fact> facts) implements Block {

    /** One line. */
    public record Fact(String name, Text value) {}

    /** Collects facts in order. */
    public static final class Builder {
        private final List<Fact> facts = new ArrayList<>();

        /** A fact with no value is left out. */
        public Builder add(String name, @Nullable String value) {
            return value == null ? this : addText(name, Text.of(value));
        }

        public Builder addText(String name, Text value) {
            facts.add(new Fact(name, value));
            return this;
        }

        public Builder addAll(Facts more) {
            facts.addAll(more.facts);
            return this;
        }

        public Facts build() {
            return new Facts(List.copyOf(facts));
        }
    }
}
