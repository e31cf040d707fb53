package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Locale;
import org.planc.Diagnostic;
import org.planc.Outcome;
import org.planc.Planc;

/** The standard streams. Text leaves as UTF-8 with line feeds, whatever the locale. */
final class Terminal {
    final InputStream in;
    final OutputStream out;
    private final OutputStream err;

    /** Whether a person is watching standard error. Java cannot tell, so the launcher does. */
    final boolean interactive;

    boolean lostOutput;

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this.in = in;
        this.interactive = interactive;
        this.out = out;
        this.err = err;
    }

    private interface Printing {
        void to(Writer out) throws IOException;
    }

    void result(String text) {
        write(writer -> writer.write(text));
    }

    private void write(Printing result) {
        try {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            result.to(writer);
            writer.flush();
        } catch (IOException failure) {
            // A reader such as `head` that has seen enough is no failure.
            String reason = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
            if (!reason.contains("pipe")) {
                lostOutput = true;
                remark("planc: error: cannot write the result: " + reason + "\n");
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

    /** Prints diagnostics and then the result, and gives the exit status that the diagnostics call for. */
    int print(Outcome found, boolean json) {
        Outcome outcome = found.naming(LogFlags::spell);
        int status = report(found);
        write(json ? outcome::writeJson : writer -> writer.write(outcome.text()));
        return status;
    }

    /** The same without the result. */
    int report(Outcome outcome) {
        StringBuilder text = new StringBuilder();
        for (Diagnostic diagnostic : outcome.naming(LogFlags::spell).diagnostics()) {
            text.append(diagnostic).append('\n');
        }
        remark(text.toString());
        return outcome.hasErrors() ? Exit.BAD_INPUT : Exit.OK;
    }

    void warn(String message) {
        remark("planc: warning: " + Planc.printable(message) + "\n");
    }

    /** Says that a command was used wrongly, and gives the exit status for that. */
    int misuse(String message, String guess, String command) {
        remark("planc: error: " + Planc.printable(message) + "\n" + guess + "See `" + command + " --help`.\n");
        return Exit.BAD_USAGE;
    }
}
