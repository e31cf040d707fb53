package org.planc;

import java.util.Locale;
import org.planc.emit.Emitter;
import org.planc.emit.c.CEmitter;
import org.planc.emit.csv.CsvEmitter;
import org.planc.emit.java.JavaEmitter;
import org.planc.emit.json.JsonEmitter;

/** The forms that {@code compile} writes, each into a folder of its own name. */
public enum Target {
    JAVA,
    C,
    JSON,
    CSV;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    Emitter emitter() {
        return switch (this) {
            case JAVA -> new JavaEmitter();
            case C -> new CEmitter();
            case JSON -> new JsonEmitter();
            case CSV -> new CsvEmitter();
        };
    }
}
