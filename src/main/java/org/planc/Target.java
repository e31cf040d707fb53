package org.planc;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.planc.codegen.c.CEmitter;
import org.planc.codegen.java.JavaEmitter;
import org.planc.codegen.python.PythonEmitter;
import org.planc.codegen.vectors.VectorsEmitter;
import org.planc.diagnostic.Wording;
import org.planc.emit.Emitter;
import org.planc.export.CsvEmitter;
import org.planc.export.JsonEmitter;

/** The forms in which a plan can be generated. Each goes into a folder of its own name, in lower case. */
public enum Target {
    /** A standalone class. */
    JAVA,
    /** A freestanding header. */
    C,
    /** The document of {@code show --json}. */
    JSON,
    /** The table alone. */
    CSV,
    /** A module with no dependency. */
    PYTHON,
    /** Histories and their decisions, to check a port of the monitor by. */
    VECTORS;

    /**
     * {@return the target that a user has named}
     *
     * @param name in any letter case
     * @throws UsageException if there is none of that name
     */
    public static Target named(String name) {
        List<String> names = Arrays.stream(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(name.strip().toLowerCase(Locale.ROOT));
        Arguments.require(
                index >= 0, "there is no target " + Wording.quote(name) + "; choose " + Wording.either(names));
        return values()[index];
    }

    static List<Emitter> emitters(Set<Target> targets) {
        return targets.stream().sorted().map(Target::emitter).toList();
    }

    Emitter emitter() {
        return switch (this) {
            case JAVA -> new JavaEmitter();
            case C -> new CEmitter();
            case JSON -> new JsonEmitter();
            case CSV -> new CsvEmitter();
            case PYTHON -> new PythonEmitter();
            case VECTORS -> new VectorsEmitter();
        };
    }
}
