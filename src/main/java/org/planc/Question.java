package org.planc;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.Lives;

/** What to estimate. Each setting gives a changed copy. A unit is spelt as in a spec, or is null for that of the data. */
public final class Question {
    final org.planc.model.result.Question asked;

    private Question(org.planc.model.result.Question asked) {
        this.asked = asked;
    }

    /**
     * {@return a question that asks for one-sided bounds on exponential lives, or on a fraction}
     *
     * @param confidence such as 0.9
     */
    public static Question at(double confidence) {
        return new Question(org.planc.model.result.Question.at(Arguments.probability("a confidence", confidence)));
    }

    /**
     * {@return a copy that says what the confidence is of}
     *
     * @param together true for the two bounds together, false for each alone
     */
    public Question twoSided(boolean together) {
        return new Question(asked.withTwoSided(together));
    }

    /**
     * {@return a copy that says how the test was planned to stop} Without this, a log of times that ends at a failure stopped
     * there, and trials are a fixed sample.
     *
     * @param atFailure false for on time
     */
    public Question stoppedAtFailure(boolean atFailure) {
        return new Question(asked.withStop(atFailure));
    }

    /**
     * {@return a copy for an accelerated test} The exposure is then in rig time, and lives, rates and missions in field time.
     *
     * @param factor field hours per test hour
     */
    public Question acceleration(double factor) {
        Arguments.require(factor >= 1e-12 && factor <= 1e12, "an acceleration must be from 1e-12 to 1e12");
        return new Question(asked.withLives(Lives.of(asked.lives().shape(), factor)));
    }

    /**
     * {@return a copy that takes lives to be Weibull}
     *
     * @param shape known, from 0.1 to 20
     */
    public Question shape(double shape) {
        return new Question(
                asked.withLives(Lives.of(Arguments.shape(shape), asked.lives().acceleration())));
    }

    /**
     * {@return a copy that also asks for the reliability over a mission}
     *
     * @param time its length
     * @param unit of that
     */
    public Question mission(BigDecimal time, @Nullable String unit) {
        return new Question(asked.withMission(Arguments.amount("a mission", time, unit)));
    }

    /**
     * {@return a copy that also asks for the life that a share survives}
     *
     * @param share such as 0.9
     */
    public Question survival(double share) {
        return new Question(asked.withSurvival(Arguments.probability("a share", share)));
    }

    /**
     * {@return a copy that says how long each pass/fail trial lasted, so that the trials give a mean life}
     *
     * @param time the length of one
     * @param unit of that
     */
    public Question each(BigDecimal time, @Nullable String unit) {
        return new Question(asked.withEach(Arguments.amount("a trial's length", time, unit)));
    }
}
