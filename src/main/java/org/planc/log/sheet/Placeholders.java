package org.planc.log.sheet;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells, in one pass over a sheet, a formula's true result from what was stored in place of one. */
final class Placeholders {
    /** Asks whether any formula of the sheet has a result other than 0, which may take a pass of its own. */
    interface Evidence {
        boolean hasResults() throws IOException;
    }

    private final Writer writer;
    private final Evidence evidence;

    /** Whether a stored 0 has been found wrong, after which the writer's word is worth nothing. */
    private boolean disproved;

    Placeholders(Writer writer, Evidence evidence) {
        this.writer = writer;
        this.evidence = evidence;
    }

    /** Whether it is a calculated "". */
    boolean givesNothing(@Nullable Value result) {
        return result != null && result.isBlank() && writer != Writer.DEFERS;
    }

    boolean isPlaceholder(@Nullable Value result, List<Token> formula, Arithmetic arithmetic) throws IOException {
        if (result == null) {
            return true;
        } else if (writer == Writer.DEFERS) {
            return result.isZero() || result.isBlank();
        } else if (!result.isZero()) {
            return false;
        }
        // LibreOffice keeps XlsxWriter's zeros when it saves such a file again, and then signs them as its own.
        double worked = arithmetic.valueOf(FormulaParser.parse(formula));
        if (Double.isFinite(worked)) {
            disproved |= worked != 0;
            return worked != 0;
        }
        return disproved || (writer == Writer.UNKNOWN && !evidence.hasResults());
    }
}
