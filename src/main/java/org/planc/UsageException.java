package org.planc;

/** A call that makes no sense whatever the files hold, such as one that names a plan that is not there. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }
}
