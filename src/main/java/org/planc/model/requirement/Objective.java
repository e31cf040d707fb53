package org.planc.model.requirement;

/** The sense in which {@code method optimal} makes a test short. */
public sealed interface Objective {
    /** As written after {@code minimize}. */
    String spelling();

    /** The mean of the expected exposures at the two levels. */
    record Expected() implements Objective {
        @Override
        public String spelling() {
            return "expected";
        }
    }

    /** The greatest expected exposure at any level. */
    record WorstCase() implements Objective {
        @Override
        public String spelling() {
            return "worst case";
        }
    }

    /** The expected exposure, on average over the prior. */
    record OverPrior() implements Objective {
        @Override
        public String spelling() {
            return "over prior";
        }
    }

    /** The expected exposure at one level. */
    record At(double level) implements Objective {
        @Override
        public String spelling() {
            return "at";
        }
    }
}
