package org.planc.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlaceTest {
    private final Diagnostics found = new Diagnostics();
    private final Reporter<Integer> rows = row -> found.at(Span.ofRow("log.csv", row));

    @Test
    void aReporterKeepsTheChoicesOfAFault() {
        Choice comma = new Choice("it is a decimal mark", Setting.DECIMAL.of("comma"));
        Place place = rows.withHelp(Code.BAD_CELL, "then run again").at(2);

        place.error(Code.BAD_CELL, "this has a comma").help("take it out", comma);

        Diagnostic fault = found.sorted().get(0).spelt(Setting::inProse);
        assertThat(fault.choices()).extracting(Choice::options).containsExactly(comma.options());
        assertThat(fault.help())
                .isEqualTo("take it out; then run again; or add `decimalComma comma` if it is a decimal mark");
    }

    @Test
    void onlyAFaultWithOneRemedyEverywhereIsReportedOnce() {
        for (int row : List.of(2, 3)) {
            rows.at(row).firstError(Code.AMBIGUOUS_DATE, "first").help("say which");
            rows.at(row).error(Code.BAD_CELL, "error").help("mend it");
            rows.at(row).warning(Code.TREND, "warning").help("look at it");
        }

        assertThat(found.sorted())
                .extracting(each -> each.span().line() + " " + each.message())
                .containsExactly("2 first", "2 error", "2 warning", "3 error", "3 warning");
    }
}
