package org.planc.model.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** When a test is looked at, in ticks. The last inspection is at the test's limit, whatever that turns out to be. */
public sealed interface Schedule {
    int MOST_INSPECTIONS = 1000;

    /** So many intervals in a row, all of one length. */
    record Span(long ticks, long count) {}

    /** The intervals of a test with this limit, in order. */
    List<Span> spans(long limit);

    default long count(long limit) {
        return spans(limit).stream().mapToLong(Span::count).sum();
    }

    /** The same one by one, for a limit under which they are few enough. */
    default long[] points(long limit) {
        long[] points = spans(limit).stream()
                .flatMapToLong(span -> LongStream.range(0, span.count).map(each -> span.ticks))
                .toArray();
        for (int i = 1; i < points.length; i++) {
            points[i] += points[i - 1];
        }
        return points;
    }

    /** At one spacing. The last interval may be shorter. */
    record Every(long ticks) implements Schedule {
        @Override
        public List<Span> spans(long limit) {
            return Stream.of(new Span(ticks, limit / ticks), new Span(limit % ticks, 1))
                    .filter(span -> span.ticks() > 0 && span.count() > 0)
                    .toList();
        }
    }

    /** At these points, in rising order. */
    record At(List<Long> ticks) implements Schedule {
        @Override
        public List<Span> spans(long limit) {
            List<Span> spans = new ArrayList<>();
            long before = 0;
            for (long point : ticks) {
                if (point < limit) {
                    spans.add(new Span(point - before, 1));
                    before = point;
                }
            }
            spans.add(new Span(limit - before, 1));
            return spans;
        }

        public long last() {
            return ticks.get(ticks.size() - 1);
        }
    }

    /** At most so many times, equally spaced. Under a set limit the spacing is the least that reaches it. */
    record Times(int most) implements Schedule {
        @Override
        public List<Span> spans(long limit) {
            return new Every((limit - 1) / most + 1).spans(limit);
        }
    }
}
