package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Wording;

/** The standard streams. Text leaves as UTF-8 with line feeds, whatever the locale. */
final class Terminal {
    private final InputStream in;
    private final OutputStream out;
    private final OutputStream err;
    private final boolean interactive;
    private boolean lostOutput;

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this.in = in;
        this.interactive = interactive;
        this.out = out;
        this.err = err;
    }

    InputStream input() {
        return in;
    }

    void result(String text) {
        try {
            out.write(text.getBytes(UTF_8));
        } catch (IOException failure) {
            // A reader such as `head` that has seen enough is no failure.
            if (!Wording.reason(failure).contains("pipe")) {
                lostOutput = true;
                remark("planc: error: cannot write the result: " + Wording.reason(failure) + "\n");
            }
        }
    }

    void remark(String text) {
        try {
            err.write(text.getBytes(UTF_8));
        } catch (IOException nowhereLeftToSaySo) {
            // The exit status still tells.
        }
    }

    /** Prints diagnostics, and gives the exit status that they call for. */
    int report(List<Diagnostic> diagnostics) {
        StringBuilder text = new StringBuilder();
        int status = Exit.OK;
        for (Diagnostic diagnostic : diagnostics) {
            text.append(diagnostic.render()).append('\n');
            status = diagnostic.isError() ? Exit.BAD_INPUT : status;
        }
        remark(text.toString());
        return status;
    }

    boolean lostOutput() {
        return lostOutput;
    }

    /** Whether a person is watching standard error. Java cannot tell, so the launcher does. */
    boolean isInteractive() {
        return interactive;
    }
}
