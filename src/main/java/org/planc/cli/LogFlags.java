package org.planc.cli;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import picocli.CommandLine.Option;

/** The options that settle what a log leaves ambiguous. */
final class LogFlags {
    enum Mark {
        POINT,
        COMMA
    }

    enum Order {
        DMY,
        MDY
    }

    enum Pass {
        FIRST,
        SECOND
    }

    @Option(
            names = "--as",
            paramLabel = "KIND",
            description = "The kind of log: gaps, cumulative, lives, events or trials.")
    Log.@Nullable Kind kind;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of times whose header gives none.")
    @Nullable
    String unit;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    Mark mark;

    @Option(names = "--dates", paramLabel = "ORDER", description = "The order of day and month: dmy or mdy.")
    @Nullable
    Order order;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of local times, such as Europe/Paris.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--repeated",
            paramLabel = "WHICH",
            description = "Which of a local time that a clock change repeats: first or second.")
    @Nullable
    Pass pass;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--lot", paramLabel = "NAME", description = "Only the rows with this in their `lot` column.")
    @Nullable
    String lot;

    Log log(Path file, Terminal terminal) {
        Log log = file.toString().equals("-") ? Log.of(terminal.input()) : Log.of(file);
        log = kind == null ? log : log.kind(kind);
        log = unit == null ? log : log.unit(unit);
        log = mark == null ? log : log.decimalComma(mark == Mark.COMMA);
        log = order == null ? log : log.dayFirst(order == Order.DMY);
        log = zone == null ? log : log.zone(zone);
        log = pass == null ? log : log.repeatedTimeIsSecond(pass == Pass.SECOND);
        log = lot == null ? log : log.lot(lot);
        return sheet == null ? log : log.sheet(sheet);
    }
}
