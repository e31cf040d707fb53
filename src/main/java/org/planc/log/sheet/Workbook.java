package org.planc.log.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.model.Decimals;

/** One sheet of an xlsx workbook. Its numbers, dates and durations are spelt as text that has only one reading. */
public record Workbook(Path file, String name) implements Sheet {
    /** A spreadsheet shows 15 digits; any more are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_EVEN);

    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final double LAST_DAY = 2_958_466;

    /** What a cell's format makes of its number. */
    private enum Format {
        NUMBER,
        DURATION,
        DATE;

        static Format of(@Nullable Integer id, @Nullable String pattern) {
            if (id != null && id >= 14 && id <= 58 && (id <= 36 || id >= 45) && id != 48 && id != 49) {
                return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33 ? DURATION : DATE;
            }
            String codes = pattern == null
                    ? ""
                    : pattern.toLowerCase(Locale.ROOT)
                            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", "");
            if (codes.contains("y")
                    || (codes.contains("d")
                            && codes.replaceAll("h+]?:m+|m+:s", "").contains("m"))) {
                return DATE;
            }
            return codes.contains("h") || codes.contains("s") || codes.contains("[m") ? DURATION : NUMBER;
        }
    }

    /** The visible sheets, or the one with the given name. */
    public static List<Sheet> sheets(Path file, @Nullable String only) throws IOException {
        Archive.check(file);
        List<String> visible = new ArrayList<>();
        try (ReadableWorkbook workbook = open(file)) {
            for (org.dhatim.fastexcel.reader.Sheet sheet : workbook.getSheets().toList()) {
                if (sheet.getName().equalsIgnoreCase(only)) {
                    return List.of(new Workbook(file, sheet.getName()));
                } else if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    visible.add(sheet.getName());
                }
            }
        } catch (IOException | RuntimeException malformed) {
            throw Archive.damaged();
        }
        if (only != null) {
            throw new Unreadable(
                    Code.BAD_HEADER,
                    1,
                    "there is no sheet named " + Wording.quote(only),
                    "choose " + Wording.either(visible));
        }
        return visible.stream().<Sheet>map(sheet -> new Workbook(file, sheet)).toList();
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        Map<Integer, Format> formats = new HashMap<>();
        try (ReadableWorkbook workbook = open(file)) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = null;
            long previous = 0;
            for (Row row; ; previous = row.number()) {
                // Only the library's own faults mean a damaged file; the visitor's are bugs.
                try {
                    rows = rows != null
                            ? rows
                            : workbook.findSheet(name)
                                    .orElseThrow()
                                    .openStream()
                                    .iterator();
                    if (!rows.hasNext()) {
                        return;
                    }
                    row = row(rows.next(), formats, workbook.isDate1904());
                } catch (RuntimeException malformed) {
                    throw Archive.damaged();
                }
                if (row.number() <= previous) {
                    throw Archive.damaged();
                }
                if (row.width() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        }
    }

    private static Row row(org.dhatim.fastexcel.reader.Row row, Map<Integer, Format> formats, boolean from1904) {
        List<String> cells = new ArrayList<>(row.getCellCount());
        for (Cell cell : row) {
            if (cell == null || cell.getType() == CellType.EMPTY) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal number) {
                Format format = formats.computeIfAbsent(
                        cell.getDataFormatId(), id -> Format.of(id, cell.getDataFormatString()));
                cells.add(spell(number, format, from1904));
            } else if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
                cells.add("=" + cell.getFormula());
            } else {
                cells.add(
                        cell.getType() == CellType.ERROR
                                ? Objects.toString(cell.getRawValue(), "#ERROR")
                                : cell.getText());
            }
        }
        return new Row(row.getRowNum(), cells);
    }

    private static String spell(BigDecimal number, Format format, boolean from1904) {
        double days = number.doubleValue();
        if (format == Format.NUMBER || Math.abs(days) >= LAST_DAY) {
            BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
            // The exponent keeps 1.234 from being read as a thousand.
            return Decimals.compact(shown) + (shown.scale() == 3 ? "e0" : "");
        }
        long millis = Math.round(days * MILLIS_PER_DAY);
        // A "date" in the first days of the calendar is a duration that lost its format.
        if (format == Format.DATE && days > 60) {
            LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            return origin.atStartOfDay().plus(millis, ChronoUnit.MILLIS).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        long length = Math.abs(millis);
        return String.format(
                Locale.ROOT,
                "%s%d:%02d:%02d.%03d",
                millis < 0 ? "-" : "",
                length / 3_600_000,
                length / 60_000 % 60,
                length / 1000 % 60,
                length % 1000);
    }

    @Override
    public String separator() {
        return " | ";
    }

    @Override
    public boolean isTyped() {
        return true;
    }
}
