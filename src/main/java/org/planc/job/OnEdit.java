package org.planc.job;

/** What becomes of a locked plan whose requirement has been edited. */
public enum OnEdit {
    /** It is an error. */
    REFUSE,
    /** It is solved afresh with a warning, so that the edit can be reviewed. */
    PREVIEW,
    /** It is solved afresh, to be locked. */
    RELOCK
}
