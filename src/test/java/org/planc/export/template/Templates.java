package org.planc.export.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Plans that give every kind of template, and the parts of a workbook. */
final class Templates {
    private static final String LIFE = "unacceptable mtbf 1000 h; confidence 90%; ";
    private static final String CURTAILED = LIFE + "method curtailed; allow 1 failure; ";
    private static final String TRIALS = "unacceptable fraction 5%; confidence 90%; ";
    private static final String RISKS = "producer risk 10%; consumer risk 10%; ";
    private static final String SAMPLED = RISKS + "acceptable fraction 1%; unacceptable fraction 5%; ";
    private static final String READ_OUTS =
            RISKS + "acceptable mttf 20000 h; unacceptable mttf 5000 h; method optimal; units 50 not replaced; ";

    private Templates() {}

    static List<String> oneOfEachKind() {
        return List.of(
                CURTAILED,
                CURTAILED + "units 2 replaced; duty cycle 50%",
                CURTAILED + "units 3 not replaced; duty cycle 12.5%",
                TRIALS + "method curtailed; allow 1 failure",
                SAMPLED + "method optimal; inspect 2 times",
                READ_OUTS + "inspect at 168 h, 500 h, 1000 h");
    }

    static List<String> variations() {
        return List.of(
                CURTAILED + "duty cycle 25%",
                CURTAILED + "units 25 replaced",
                CURTAILED + "units 25 repaired within 30 min",
                CURTAILED + "units 2 repaired within 3 days",
                CURTAILED + "units 40 not replaced",
                CURTAILED + "units 2 not replaced; acceleration 8",
                LIFE + "method curtailed; allow 0 failures",
                LIFE + "method fixed failures; allow 0 failures; units 1 not replaced",
                LIFE + "method fixed calendar; allow 1 failure; units 10 not replaced",
                LIFE + "method fixed calendar; allow 1 failure; units 10 replaced; duty cycle 50%",
                LIFE
                        + "method fixed duration; allow 2 failures; model weibull shape 2; units 4 replaced; duty cycle 50%",
                "unacceptable mtbf 2 years; confidence 90%; method curtailed; allow 1 failure; units 500 replaced",
                "unacceptable b10 life 5000 km; confidence 90%; method curtailed; allow 1 failure; model weibull shape 1.5; units 6 not replaced",
                "unacceptable reliability 95% at 1000 cycles; confidence 90%; model lognormal sigma 0.5; method fixed calendar; units 20 not replaced; allow 0 failures",
                RISKS + "acceptable mtbf 2000 h; unacceptable mtbf 1000 h; method wald; truncate never",
                TRIALS + "method curtailed; allow 0 failures",
                TRIALS + "method fixed sample; allow 1 failure; lot size 400",
                "unacceptable fraction 95%; confidence 90%; method curtailed; allow 0 failures",
                SAMPLED + "method wald; truncate never",
                "acceptable fraction 1.5%; lot size 1000; method standard \"MIL-STD-105E normal II\"",
                READ_OUTS + "inspect at 1000 h",
                READ_OUTS + "inspect at 336 h, 1000 h, 2000 h; duty cycle 50%");
    }

    /** A plan with these lines in its block. */
    static String declaring(String lines) {
        return CURTAILED + "log lives {;" + lines + ";}";
    }

    static List<String> declared() {
        return List.of(
                declaring(""),
                declaring(
                        "sheet \"R&D <1>\"; column time \"]]>\\\"\u0001\uFFFF\"; column status 30; failed \"<&\"; survived \"-\""),
                declaring("sheet \"a/b\"; column status \"S\"; failed \"" + "F".repeat(300) + "\"; survived \"S\""),
                READ_OUTS + "inspect at 168 h, 500 h, 1000 h; log readouts {; side by side; column lot \"Lot\";}");
    }

    static Map<String, String> parts(byte[] workbook) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(workbook))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return parts;
    }
}
