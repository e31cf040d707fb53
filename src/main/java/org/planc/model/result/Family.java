package org.planc.model.result;

/** Many published plans that go by one name, with the spec's other clauses picking among them. */
public record Family(String name, String description, String example, String source) {}
