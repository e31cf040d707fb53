package org.planc.cancel;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The only place where a job's work is shared among threads. Results come back in order, so they are the same on any number of
 * cores, and a platform with one thread needs to replace only this class. Cancelling the job stops all of its parts.
 */
public final class Parallel {
    private Parallel() {}

    public static <S, T> List<T> map(List<S> inputs, Function<S, T> work) {
        return range(inputs.size(), index -> work.apply(inputs.get(index)));
    }

    /** The results for each index from 0 to {@code count - 1}. */
    public static <T> List<T> range(int count, IntFunction<T> work) {
        Cancellation cancellation = Cancellation.current();
        IntStream indexes = IntStream.range(0, count);
        return (count > 1 ? indexes.parallel() : indexes)
                .mapToObj(index -> cancellation.govern(() -> work.apply(index)))
                .toList();
    }
}
