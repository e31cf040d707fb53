package org.planc.log;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.log.layout.Doubt;
import org.planc.log.layout.Header;
import org.planc.log.read.Doubts;
import org.planc.log.read.LogPass;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogOptions;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;

/** Reads a log of any kind and format, or says what it cannot tell and how the user can. */
public final class LogReader {
    /** What was read, and where to point at the log as a whole. Times of no known unit are passed on as hours. */
    public record Summary(LogFacts facts, Span header) {}

    private LogReader() {}

    /**
     * Passes a log's rows to a history. If there is any error it gives nothing, and the history must be thrown away.
     *
     * @param plan what the log should be a record of, if anything
     */
    public static Optional<Summary> read(
            LogSource source,
            @Nullable Plan plan,
            Lives lives,
            Function<String, ? extends Observer> history,
            Diagnostics diagnostics) {
        Path file = source.file();
        String name = file == null ? requireNonNullElse(source.options().name(), "<stdin>") : file.toString();
        try (LogFile log = LogFile.open(source)) {
            return read(new LogPass(log.file(), name, plan, lives), source.options(), history, diagnostics);
        } catch (Sheet.Unreadable fault) {
            diagnostics.error(fault.code, Span.ofRow(name, fault.row), String.valueOf(fault.getMessage()), fault.help);
        } catch (IOException failure) {
            diagnostics.error(
                    Code.UNREADABLE_FILE,
                    Span.startOf(name),
                    "cannot read this log: " + Wording.reason(failure),
                    "check the path");
        }
        return Optional.empty();
    }

    /** The heading of each column, or its first cell if the log has no header. There are none if it cannot be read. */
    public static List<String> headings(LogSource source) {
        try (LogFile log = LogFile.open(source)) {
            Header header = new LogPass(log.file(), "", null, Lives.PLAIN).header(source.options());
            return header.isMissing() ? header.row().cells() : header.titles();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private static Optional<Summary> read(
            LogPass pass, LogOptions options, Function<String, ? extends Observer> history, Diagnostics diagnostics)
            throws IOException {
        Header header = pass.header(options);
        Faults faults = pass.faults(header, diagnostics);
        try {
            return pass.read(header, options, history, faults)
                    .map(facts -> new Summary(facts, faults.span(header.row(), -1)));
        } catch (Doubt doubt) {
            // Only a doubt about the columns can be settled, and that comes before any row has reached the history.
            Doubts doubts = new Doubts(pass);
            Optional<LogOptions> settled = doubts.settle(doubt, options);
            if (settled.isPresent()) {
                return read(pass, settled.get(), history, diagnostics);
            }
            faults.error(doubt.code, doubt.row, doubt.column, String.valueOf(doubt.getMessage()), doubts.help(doubt));
            return Optional.empty();
        }
    }
}
