package org.planc.model.log;

import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;

/**
 * Something that was taken to be so of a log, and that would turn the result if it were not.
 *
 * @param about what was assumed, as a sentence
 * @param other the other reading, and the options that give it
 * @param same the options that confirm this one
 * @param standing what the other reading comes to; absent if the log is too long for it to be tried
 */
public record Assumption(
        String about, Choice other, Choice same, @Nullable Standing standing) {}
