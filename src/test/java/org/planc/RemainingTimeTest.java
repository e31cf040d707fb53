package org.planc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** What is left to run is given in the time that the log keeps. */
class RemainingTimeTest {
    /** 1000 h × ln 10 = 2302.6 h of running, or 1151.3 h for each unit. Each log has 400 h of that for each. */
    private static final String PLAN = "unacceptable mtbf 1000 h; confidence 90%; method fixed duration;"
            + " allow 0 failures; units 2 replaced; duty cycle 50%; resolution 0.1 h";

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            hours,status,count / 800,running,2 ! 1502.6 ! 1503 h more on the clock
            time (h),unit,event / 0,a,start / 0,b,start / 800,,end ! 1502.6 ! 1503 h more on the clock
            unit,hour meter,status / a,400,running / b,400,running ! 751.3 ! 751.3 h more of running time
            cumulative hours,event / 800,end ! 751.3 ! 751.3 h more of running time
            """)
    void underADutyCycle(String log, double each, String words, @TempDir Path folder) throws IOException {
        Path spec = Files.writeString(folder.resolve("p.plan"), Specs.spec("P", PLAN));
        Run text = Run.piped(Logs.bytes(log), "evaluate", spec, "-");
        assertThat(text.out())
                .as(text.err())
                .contains("run each of the 2 units " + words + " with no failure (1502.6 h of running time in all)");
        assertThat(Run.piped(Logs.bytes(log), "evaluate", spec, "-", "--json")
                        .json()
                        .get("remainingEach")
                        .asDouble())
                .isCloseTo(each, within(1e-6));
    }
}
