package org.planc.verdict;

import org.jspecify.annotations.Nullable;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Unit;

/** Adds up a log that is read with no plan. */
public final class Tally implements Observer {
    private final Lives lives;
    private Totals totals = Totals.NONE;

    /** For an exposure that is pooled over such lives. */
    public Tally(Lives lives) {
        this.lives = lives;
    }

    public Totals totals() {
        return totals;
    }

    @Override
    public void see(Observation observation) {
        totals = totals.after(observation);
    }

    @Override
    public Standing standing(@Nullable Unit named) {
        return totals.standing(lives, named);
    }
}
