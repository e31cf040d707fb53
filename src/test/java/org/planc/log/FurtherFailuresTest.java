package org.planc.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Logs;

/** A failure in a further column counts, however the rest of its row says that the unit survived. */
class FurtherFailuresTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "hours,status,cracks / 100,failed,0 / 1000,survived,1 / 900,survived,0",
                "hours,status,cracks / 100,failed,0 / 1000+,,1 / 900,survived,0",
                "hours,cracks / 100,0 / 1000+,1 / 900+,0",
                "unit,hours,status,cracks / A,100,failed,0 / A,1000+,,1 / B,900,reading,0",
                "failure time,survival time,cracks / 100,,0 / ,1000,1 / ,900,0",
                "failure time,survival time,cracks / 100,,0 / 1000+,,1 / ,900,0"
            })
    void besideASurvivor(String rows) {
        assertThat(Logs.estimate(Logs.bytes(rows), "--column more-failed=cracks")
                        .out())
                .contains("\"failures\": 2");
    }
}
