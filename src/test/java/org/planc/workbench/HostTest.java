package org.planc.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, 80, true",
        "localhost:80, 80, true",
        "localhost, 8080, false",
        "localhost.example, 80, false"
    })
    void onlyPort80MayBeLeftOut(String host, int port, boolean ours) {
        assertThat(Workbench.isOwnHost(host, port)).isEqualTo(ours);
    }
}
