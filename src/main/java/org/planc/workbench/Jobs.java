package org.planc.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.planc.Sources;

/** The solve that each open page is waiting for. A page numbers its requests, and a later one cancels an earlier. */
final class Jobs {
    private static final int MOST_PAGES = 64;

    /** What one page has asked for last, and how far that has come. */
    static final class Job {
        private final AtomicInteger latest = new AtomicInteger();
        volatile int done;
        volatile int total;
    }

    private final Map<String, Job> pages = new LinkedHashMap<>();

    synchronized Job of(Request request) {
        if (pages.size() > MOST_PAGES) {
            pages.remove(pages.keySet().iterator().next());
        }
        return pages.computeIfAbsent(Folder.hash(request.text("page").getBytes(UTF_8)), page -> new Job());
    }

    /** The same sources, to be solved only for as long as this request is its page's latest. */
    Sources govern(Sources sources, Request request) {
        Job job = of(request);
        int number = request.number("number");
        job.latest.accumulateAndGet(number, Math::max);
        job.total = 0;
        return sources.cancelWhen(() -> job.latest.get() != number).progress((done, total) -> {
            job.done = done;
            job.total = total;
        });
    }
}
