package org.planc.cancel;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The signal that stops a job. It belongs to the thread that does the job, so that the innermost loops can ask for it
 * without every method passing it down. {@link Parallel} takes it along to other threads.
 */
public record Cancellation(BooleanSupplier isRequested) {
    public static final Cancellation NEVER = new Cancellation(() -> false);

    private static final ThreadLocal<Cancellation> CURRENT = ThreadLocal.withInitial(() -> NEVER);

    /** That of the job that this thread is doing. */
    public static Cancellation current() {
        return CURRENT.get();
    }

    /** Does a job that this can stop. */
    public <T> T govern(Supplier<T> job) {
        Cancellation outer = CURRENT.get();
        CURRENT.set(this);
        try {
            check();
            return job.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Any loop that can run for long calls this every few milliseconds at most. */
    public void check() {
        if (isRequested.getAsBoolean()) {
            throw new CancellationException("the job was cancelled");
        }
    }
}
