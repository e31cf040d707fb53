package org.planc.workbench;

import org.planc.Diagnostic;
import org.planc.Outcome;
import org.planc.Result;

/** A request that cannot be met, with its HTTP status and words for the user. */
final class Refusal extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int CONFLICT = 409;
    static final int TOO_LARGE = 413;

    private static final long serialVersionUID = 1;

    final int status;

    Refusal(String message) {
        this(BAD_REQUEST, message);
    }

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    /** The value of a job, or else its first error. */
    static <T> T unless(Result<T> result) {
        check(result);
        return result.value().orElseThrow();
    }

    static void check(Outcome outcome) {
        outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst().ifPresent(error -> {
            throw new Refusal(error.message() + "; " + error.help());
        });
    }
}
