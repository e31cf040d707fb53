package org.planc.contract;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.Schedule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Lines;
import org.planc.text.Encoding;
import org.planc.text.SourceFiles;

/** Reads a lock file. It takes exactly what {@link LockWriter} writes, in any encoding and with any white space. */
public final class LockReader {
    /** What to do about any damage. {@code lock} will not write over it, since that could lose a signed table. */
    public static final String REMEDY =
            "restore it from version control; or, to give up its tables, delete it and run `planc lock`";

    private static final JsonFactory FACTORY = new JsonFactory();
    private static final int LARGEST_EXPONENT = 400;

    /** A plan, and the line of the lock file that names it. */
    public record Entry(LockedPlan plan, int line) {}

    private static final class Fault extends IOException {
        private static final long serialVersionUID = 1;

        final Code code;
        final int line;

        Fault(Code code, int line, String message) {
            super(message);
            this.code = code;
            this.line = line;
        }
    }

    private final JsonParser json;

    private LockReader(JsonParser json) {
        this.json = json;
    }

    /** The plans, or nothing once it is reported why not. */
    public static Optional<List<Entry>> read(Path file, SourceFiles files, Diagnostics diagnostics) {
        try (Reader text = open(file, files);
                JsonParser json = FACTORY.createParser(text)) {
            return Optional.of(new LockReader(json).document());
        } catch (Fault fault) {
            String help = fault.code == Code.LOCK_VERSION ? "use the planc that wrote it, or a later one" : REMEDY;
            Place line = diagnostics.at(line(file, files, fault.line));
            line.error(fault.code, "%s", fault.getMessage()).help(help);
        } catch (JsonProcessingException malformed) {
            JsonLocation place = malformed.getLocation();
            Place line = diagnostics.at(line(file, files, place == null ? 1 : place.getLineNr()));
            line.error(Code.LOCK_DAMAGED, "this lock file is cut short or damaged here")
                    .help(REMEDY);
        } catch (IOException failure) {
            String message = "cannot read this lock file: " + Wording.reason(failure);
            diagnostics.at(file).error(Code.UNREADABLE_FILE, message).help("check the file and its permissions");
        }
        return Optional.empty();
    }

    private static BufferedReader open(Path file, SourceFiles files) throws IOException {
        if (files.isSpecial(file)) {
            throw new IOException("it is not an ordinary file");
        }
        Encoding encoding = Encoding.of(() -> files.open(file))
                .orElseThrow(() -> new Fault(Code.LOCK_DAMAGED, 1, "this lock file is not text"));
        InputStream in = files.open(file);
        in.skipNBytes(encoding.markLength());
        return new BufferedReader(new InputStreamReader(in, encoding.charset()));
    }

    /** A line of the file, to point at. */
    public static Span line(Path file, SourceFiles files, int number) {
        int line = Math.max(1, number);
        try (BufferedReader text = open(file, files)) {
            String quoted = text.lines().skip(line - 1L).findFirst().orElse("");
            int indent = quoted.length() - quoted.stripLeading().length();
            return Span.inExcerpt(
                    file.toString(), line, quoted, indent + 1, quoted.strip().length());
        } catch (IOException | UncheckedIOException unreadable) {
            return Span.ofRow(file.toString(), line);
        }
    }

    private List<Entry> document() throws IOException {
        next(JsonToken.START_OBJECT);
        int format = count("format", 1, Integer.MAX_VALUE);
        if (format > LockWriter.FORMAT) {
            String message = "this lock file is in format " + format + ", and this planc reads only up to ";
            throw new Fault(Code.LOCK_VERSION, line(), message + LockWriter.FORMAT);
        }
        string("generator");
        string("about");
        List<Entry> entries = new ArrayList<>();
        List<String> checksums = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (key("plans", JsonToken.START_ARRAY); json.nextToken() != JsonToken.END_ARRAY; next(JsonToken.END_OBJECT)) {
            require(json.currentToken() == JsonToken.START_OBJECT, "a plan");
            String name = string("name");
            require(names.add(name), "a new name");
            int line = line();
            Entry entry = new Entry(plan(name), line);
            checksums.add(string("checksum"));
            if (!checksums.get(entries.size()).equals(entry.plan.checksum())) {
                String fault = " has been edited or damaged: it does not match its checksum";
                throw new Fault(Code.LOCK_DAMAGED, entry.line, "the lock of plan " + Wording.quote(name) + fault);
            }
            entries.add(entry);
        }
        if (!string("checksum").equals(LockedPlan.checksum(checksums))) {
            throw damage("this lock file has been edited: its plans are not the ones that were locked together");
        }
        next(JsonToken.END_OBJECT);
        require(json.nextToken() == null, "the end of the file");
        return entries;
    }

    private LockedPlan plan(String name) throws IOException {
        Map<ClauseKind, String> terms = new EnumMap<>(ClauseKind.class);
        for (key("requirement", JsonToken.START_OBJECT); json.nextToken() != JsonToken.END_OBJECT; ) {
            String clause = json.currentName();
            ClauseKind kind = ClauseKind.spelt(clause).orElse(null);
            require(kind != null && !terms.containsKey(kind), "a clause");
            next(JsonToken.VALUE_STRING);
            terms.put(requireNonNull(kind), json.getText());
        }
        String fingerprint = string("fingerprint");
        BigDecimal producerRisk = optional("producerRisk");
        return new LockedPlan(
                name,
                terms,
                fingerprint,
                producerRisk == null ? null : real(producerRisk),
                real(number("consumerRisk")),
                count("units", 1, UnitsOnTest.MOST),
                string("stops"),
                lines(),
                rows(),
                terms.containsKey(ClauseKind.INSPECT) ? inspections() : List.of());
    }

    private @Nullable Lines lines() throws IOException {
        if (key("linesInTicks") == JsonToken.VALUE_NULL) {
            return null;
        }
        require(json.currentToken() == JsonToken.START_OBJECT, "lines");
        Lines lines = new Lines(real(number("slope")), real(number("acceptAbove")), real(number("rejectBelow")));
        next(JsonToken.END_OBJECT);
        return lines;
    }

    private List<LockedPlan.Row> rows() throws IOException {
        List<LockedPlan.Row> rows = new ArrayList<>();
        for (key("table", JsonToken.START_ARRAY); json.nextToken() != JsonToken.END_ARRAY; next(JsonToken.END_OBJECT)) {
            require(
                    json.currentToken() == JsonToken.START_OBJECT && rows.size() < DecisionTable.MAX_ROWS,
                    "a row, or the end of the table");
            count("failures", rows.size(), rows.size());
            rows.add(new LockedPlan.Row(number("acceptAt"), optional("rejectBy")));
        }
        require(!rows.isEmpty(), "a row");
        return rows;
    }

    private List<LockedPlan.Stage> inspections() throws IOException {
        List<LockedPlan.Stage> stages = new ArrayList<>();
        for (key("inspections", JsonToken.START_ARRAY);
                json.nextToken() != JsonToken.END_ARRAY;
                next(JsonToken.END_OBJECT)) {
            require(
                    json.currentToken() == JsonToken.START_OBJECT && stages.size() < Schedule.MOST_INSPECTIONS,
                    "an inspection, or the end of the list");
            stages.add(new LockedPlan.Stage(number("at"), failures("acceptUpTo"), failures("rejectFrom")));
        }
        return stages;
    }

    private @Nullable Integer failures(String key) throws IOException {
        return key(key) == JsonToken.VALUE_NULL ? null : inRange(0, DecisionTable.MAX_INSPECTED_ROWS);
    }

    private String string(String key) throws IOException {
        key(key, JsonToken.VALUE_STRING);
        return json.getText();
    }

    private int count(String key, int least, int most) throws IOException {
        key(key, JsonToken.VALUE_NUMBER_INT);
        return inRange(least, most);
    }

    private int inRange(int least, int most) throws IOException {
        String expected = least == most ? "row " + least : "a number in range";
        require(json.currentToken() == JsonToken.VALUE_NUMBER_INT, expected);
        require(json.getIntValue() >= least && json.getIntValue() <= most, expected);
        return json.getIntValue();
    }

    private double real(BigDecimal number) throws Fault {
        require(Double.isFinite(number.doubleValue()), "a number in range");
        return number.doubleValue();
    }

    private BigDecimal number(String key) throws IOException {
        BigDecimal number = optional(key);
        require(number != null, "a number");
        return requireNonNull(number);
    }

    private @Nullable BigDecimal optional(String key) throws IOException {
        JsonToken value = key(key);
        if (value == JsonToken.VALUE_NULL) {
            return null;
        }
        require(value.isNumeric() && !json.getText().matches(".*[eE][+-]?\\d{4,}"), "a number");
        BigDecimal number = json.getDecimalValue();
        require(Math.abs(number.precision() - number.scale()) <= LARGEST_EXPONENT, "a number in range");
        return number;
    }

    private void key(String name, JsonToken kind) throws IOException {
        require(key(name) == kind, "another kind of value");
    }

    private JsonToken key(String name) throws IOException {
        require(name.equals(json.nextFieldName()), "\"" + name + "\"");
        return json.nextToken();
    }

    private void next(JsonToken kind) throws IOException {
        require(json.nextToken() == kind, kind.asString() == null ? "a string" : "`" + kind.asString() + "`");
    }

    private void require(boolean holds, String expected) throws Fault {
        if (!holds) {
            throw damage("this lock file has been edited or damaged: " + expected + " should come here");
        }
    }

    private Fault damage(String message) {
        return new Fault(Code.LOCK_DAMAGED, line(), message);
    }

    private int line() {
        return json.currentTokenLocation().getLineNr();
    }
}
