package org.planc;

/** Hears how far a run has come. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
    /**
     * Called before the first plan is solved, and after each.
     *
     * @param done the plans solved so far
     * @param total the plans to solve
     */
    void solved(int done, int total);
}
