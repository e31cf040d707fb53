package org.planc.model.plan;

import org.jspecify.annotations.Nullable;

/**
 * What a plan is called and where it comes from. None of it affects a verdict.
 *
 * @param specName the spec's file name, without its folder, so that output is the same wherever the spec lies
 */
public record Label(
        String packageName,
        String name,
        @Nullable String title,
        @Nullable String note,
        String specName,
        ContractTerms terms) {
    public Label(String packageName, String name, @Nullable String title, @Nullable String note, String specName) {
        this(packageName, name, title, note, specName, ContractTerms.NONE);
    }

    public String qualifiedName() {
        return packageName + "." + name;
    }

    /** What a page calls it: its title, or failing that its name. */
    public String heading() {
        return title == null || title.isBlank() ? name : title;
    }

    /** Whether this is its name, with or without the package. */
    public boolean isNamed(String given) {
        return given.equals(name) || given.equals(qualifiedName());
    }
}
