package org.planc;

import org.planc.model.log.LogFacts;
import org.planc.model.log.Standing;

/**
 * Something that was taken to be so of a log, and that would turn the result if it were not.
 *
 * @param about what was assumed, as a sentence
 * @param other gives the other reading
 * @param same confirms the assumption
 * @param otherResult what the other reading comes to, such as "2 failures in 1500 h: reject"; empty if the log is too long to tell
 */
public record Assumption(String about, Choice other, Choice same, String otherResult) {
    static Assumption of(LogFacts.Assumption found) {
        Standing standing = found.standing();
        String otherwise = standing == null ? "" : standing.words();
        return new Assumption(found.about(), Choice.of(found.other()), Choice.of(found.same()), otherwise);
    }
}
