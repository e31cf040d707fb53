package org.planc.syntax;

import org.planc.diagnostic.Span;
import org.planc.syntax.Tree.Chance;
import org.planc.syntax.Tree.Measure;

/** The ways to state a level. */
public sealed interface Level {
    Span span();

    /** {@code mtbf}, {@code mttf} or {@code characteristic life}. */
    record Life(Span span, Measure life, boolean characteristic) implements Level {}

    /** {@code failure rate}: so many failures in an exposure. */
    record Rate(Span span, Measure failures, Measure exposure) implements Level {}

    /** {@code b10 life}: the age by which a share has failed. */
    record Percentile(Span span, Chance failed, Measure age) implements Level {}

    /** {@code reliability … at}: the share that survives to an age. */
    record Survival(Span span, Chance surviving, Measure age) implements Level {}

    /** {@code fraction}, or {@code reliability} with no age: the share of trials that fail, or that pass. */
    record Fraction(Span span, Chance share, boolean passing) implements Level {}
}
