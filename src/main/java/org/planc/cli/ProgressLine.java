package org.planc.cli;

import java.util.concurrent.TimeUnit;
import org.planc.Progress;

/** A line on standard error that shows a long run is alive. It is wiped before anything else is printed. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long QUIET_MILLIS = 2000;
    private static final long REDRAW_MILLIS = 250;

    private final Terminal terminal;
    private final String activity;
    private final long start = System.nanoTime();
    private int done;
    private int total;
    private int drawn;
    private boolean closed;

    private ProgressLine(Terminal terminal, String activity) {
        this.activity = activity;
        this.terminal = terminal;
    }

    /** Draws nothing unless standard error is a terminal. */
    static ProgressLine start(Terminal terminal, String activity) {
        ProgressLine line = new ProgressLine(terminal, activity);
        if (terminal.interactive) {
            Thread drawer = new Thread(line::drawUntilClosed, "progress");
            drawer.setDaemon(true);
            drawer.start();
        }
        return line;
    }

    @Override
    public synchronized void solved(int plansDone, int plans) {
        done = Math.max(done, plansDone);
        total = plans;
    }

    private synchronized void drawUntilClosed() {
        try {
            while (!closed) {
                draw(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
                wait(REDRAW_MILLIS);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void draw(long millis) {
        if (millis >= QUIET_MILLIS) {
            String text = "planc: "
                    + (total == 0 ? activity : done + " of " + total + (total == 1 ? " plan" : " plans") + " solved")
                    + ", " + millis / 1000 + " s";
            terminal.remark("\r" + text);
            drawn = Math.max(drawn, text.length());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (drawn > 0) {
            terminal.remark("\r" + " ".repeat(drawn) + "\r");
        }
    }
}
