package org.planc.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Header;
import org.planc.log.schema.Purpose;
import org.planc.log.sheet.LogFile;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Assumption;
import org.planc.model.log.Observer;
import org.planc.model.process.Lives;

/** Reads a log of any kind and format, or says what it cannot tell and how the user can. */
public final class LogReader {
    /**
     * What was read. Times of no known unit are passed on as hours.
     *
     * @param observers by the name of the lot if each is judged, and otherwise one with no name
     * @param header where to point at the log as a whole
     */
    public record Read<O>(LogFacts facts, Map<String, O> observers, Span header) {
        public O only() {
            return requireNonNull(observers.get(""));
        }
    }

    private LogReader() {}

    /**
     * Gives nothing if there is any error.
     *
     * @param observers makes those of the reading that stands
     * @param probes makes those of any other that is tried
     */
    public static <O extends Observer> Optional<Read<O>> read(
            LogSource source,
            Purpose purpose,
            Supplier<O> observers,
            Supplier<? extends Observer> probes,
            Diagnostics diagnostics) {
        try (LogFile log = source.open()) {
            return new Inquiry(new Readings(log, source.title(), purpose), purpose, probes, diagnostics)
                    .read(source.options(), observers)
                    .filter(read -> !source.strict() || isFinal(read, diagnostics));
        } catch (Sheet.Unreadable fault) {
            fault.report(source.title(), diagnostics);
        } catch (IOException failure) {
            Place log = diagnostics.at(Span.startOf(source.title()));
            log.error(Code.UNREADABLE_FILE, "cannot read this log: %s", Wording.reason(failure))
                    .help("check the path");
        }
        return Optional.empty();
    }

    private static boolean isFinal(Read<?> read, Diagnostics diagnostics) {
        for (Assumption each : read.facts.assumptions()) {
            String text = "the result is provisional: " + each.about();
            diagnostics.at(read.header).error(Code.PROVISIONAL, text).ask(each.other(), each.same());
        }
        return !read.facts.isProvisional();
    }

    /** The heading of each column, or its first cell if the log has no header. There are none if it cannot be read. */
    public static List<String> headings(LogSource source) {
        try (LogFile log = source.open()) {
            Header header = new Readings(log, "", Purpose.withNoPlan(Lives.PLAIN, false))
                    .header(source.options().without(Setting.SIDE_BY_SIDE));
            return header.isMissing() ? header.row().cells() : header.titles();
        } catch (IOException unreadable) {
            return List.of();
        }
    }
}
