package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.planc.Log;
import org.planc.Planc;
import org.planc.UsageException;

/** The program. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Thread ahead = new Thread(() -> loadAhead(args), "start-up");
        ahead.setDaemon(true);
        ahead.start();
        System.exit(run(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), args));
    }

    /** Each of these takes up to a tenth of a short run, and is done while the spec is being read. */
    private static void loadAhead(String[] args) {
        try {
            MessageDigest.getInstance("SHA-256").digest();
            if (List.of(args).contains("compile")) {
                // JavaPoet links its string concatenations as it loads, and temporary files are named after the
                // process.
                Class.forName("com.palantir.javapoet.ClassName");
                ProcessHandle.current();
            }
        } catch (NoSuchAlgorithmException | ClassNotFoundException reportedWhereItIsNeeded) {
            // Nothing is lost but time.
        }
        if (List.of(args).contains("evaluate") || List.of(args).contains("--log")) {
            Log.of(new ByteArrayInputStream("hours,status\nP1D,failed\n".getBytes(UTF_8)))
                    .headings();
        }
    }

    /** Runs one command line, and gives its exit status. */
    public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        Terminal terminal = new Terminal(in, out, err, Boolean.getBoolean("planc.terminal"));
        try {
            Command plain = PlainCall.parse(terminal, args);
            int status = plain != null ? plain.work.getAsInt() : FullParser.run(terminal, args);
            return terminal.lostOutput ? Exit.BAD_INPUT : status;
        } catch (Command.Misuse misuse) {
            return terminal.misuse(String.valueOf(misuse.getMessage()), "", "planc " + args[0]);
        } catch (UsageException misuse) {
            return terminal.misuse(misuse.message(LogFlags::spell), "", "planc " + args[0]);
        } catch (InvalidPathException unnamable) {
            terminal.remark(
                    "planc: error: the file name " + Planc.printable(unnamable.getInput())
                            + " cannot be used here; if it is not ASCII, choose a locale that is installed, as in LC_ALL=C.UTF-8\n");
            return Exit.BAD_INPUT;
        } catch (OutOfMemoryError exhausted) {
            terminal.remark("planc: error: out of memory; give Java more, as in PLANC_JAVA_OPTS=-Xmx2g\n");
            return Exit.BAD_INPUT;
        } catch (RuntimeException | Error bug) {
            terminal.remark("planc: internal error: " + Planc.printable(bug.toString())
                    + "\nThis is a bug in planc. Please report it with the spec; PLANC_DEBUG=1 shows where it is.\n");
            if (System.getenv("PLANC_DEBUG") != null) {
                StringWriter trace = new StringWriter();
                bug.printStackTrace(new PrintWriter(trace));
                terminal.remark(trace.toString());
            }
            return Exit.BUG;
        }
    }
}
