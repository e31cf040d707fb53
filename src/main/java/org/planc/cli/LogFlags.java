package org.planc.cli;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import org.planc.model.LogKind;
import org.planc.model.LogOptions;
import org.planc.model.Unit;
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
    @Nullable
    LogKind kind;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of times whose header gives none.")
    @Nullable
    Unit unit;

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

    Log log(Path file, Terminal terminal) {
        LogOptions options = new LogOptions(
                kind,
                unit,
                mark == null ? null : Character.valueOf(mark == Mark.POINT ? '.' : ','),
                order == null ? null : Boolean.valueOf(order == Order.DMY),
                zone,
                pass == null ? null : Boolean.valueOf(pass == Pass.SECOND),
                sheet);
        return new Log(file.toString().equals("-") ? null : file, terminal.input(), options);
    }
}
