package org.planc;

/** Hears how far a run has come. It is called from several threads. */
public interface Progress {
    Progress NONE = (done, total) -> {};

    /** So many of the plans have been solved. */
    void solved(int done, int total);
}
