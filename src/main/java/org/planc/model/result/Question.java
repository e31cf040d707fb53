package org.planc.model.result;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/**
 * What is asked of {@code estimate}.
 *
 * @param stoppedAtFailure whether the test was planned to end at a failure; absent to go by the log
 * @param mission a time to give the reliability over
 * @param survival a share to give the life of
 * @param lives their known shape
 * @param each the time for which each pass/fail trial ran
 */
public record Question(
        double confidence,
        boolean twoSided,
        @Nullable Boolean stoppedAtFailure,
        @Nullable Amount mission,
        @Nullable Double survival,
        @Nullable Amount each,
        Lives lives) {

    /** A number from the command line, which is in the unit of the results unless it names its own. */
    public record Amount(BigDecimal value, @Nullable Unit unit) {
        public double in(@Nullable Unit other) {
            return (unit == null || other == null ? value : new Quantity(value, unit).in(other)).doubleValue();
        }
    }

    public static Question at(double confidence) {
        return new Question(confidence, false, null, null, null, null, Lives.PLAIN);
    }

    public Question withTwoSided(boolean together) {
        return new Question(confidence, together, stoppedAtFailure, mission, survival, each, lives);
    }

    public Question withStop(boolean atFailure) {
        return new Question(confidence, twoSided, atFailure, mission, survival, each, lives);
    }

    public Question withMission(Amount time) {
        return new Question(confidence, twoSided, stoppedAtFailure, time, survival, each, lives);
    }

    public Question withSurvival(double share) {
        return new Question(confidence, twoSided, stoppedAtFailure, mission, share, each, lives);
    }

    public Question withEach(Amount time) {
        return new Question(confidence, twoSided, stoppedAtFailure, mission, survival, time, lives);
    }

    public Question withLives(Lives known) {
        return new Question(confidence, twoSided, stoppedAtFailure, mission, survival, each, known);
    }
}
