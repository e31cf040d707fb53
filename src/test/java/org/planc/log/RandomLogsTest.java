package org.planc.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Sample;

class RandomLogsTest {
    @Test
    void aLogGivesItsTrueTotalsOrALocatedErrorAndSeldomNeedsAnOption() {
        int cases = Sample.cases(100, 600);
        List<String> questions = new ArrayList<>();
        for (int seed = 0; seed < cases; seed++) {
            RandomLog log = new RandomLog(seed);
            String text = log.text();
            Run run = Logs.estimate(text.getBytes(UTF_8), "");
            String story = "seed " + seed + "\n" + text + "\n" + run.err();
            if (run.status() != 0) {
                assertThat(run.err()).as(story).containsPattern("^<stdin>:\\d+:\\d+: ");
                assertThat(EvidenceTest.summary(run))
                        .as(story)
                        .isIn("ambiguous-row", "ambiguous-number", "ambiguous-date", "ambiguous-kind");
                questions.add(story);
                continue;
            }
            JsonNode json = run.json();
            assertThat(json.at("/log/kind").asText().equals("trials")).as(story).isEqualTo(log.trials);
            assertThat(json.get("failures").longValue()).as(story).isEqualTo(log.failures);
            double scale = log.trials
                    ? 1
                    : Map.of("min", 1 / 60.0, "h", 1.0, "day", 24.0)
                                    .get(json.get("unit").asText())
                            / log.hoursPerUnit;
            assertThat(json.get("exposure").doubleValue() * scale)
                    .as(story)
                    .isCloseTo(log.exposure, withinPercentage(1e-7));
        }
        assertThat(questions.size()).as(String.join("\n", questions)).isLessThanOrEqualTo(cases / 10);
    }
}
