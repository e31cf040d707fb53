package org.planc.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.planc.model.quantity.Decimals;

class DecimalsTest {
    @Test
    void aDecimalOfUpTo15DigitsComesBackFromItsDouble() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long digits = random.nextLong()
                    % BigDecimal.TEN.pow(1 + random.nextInt(15)).longValueExact();
            BigDecimal typed = BigDecimal.valueOf(digits, random.nextInt(12) - 3);
            assertThat(Decimals.shortest(Double.parseDouble(typed.toString()))).isEqualTo(typed.stripTrailingZeros());
        }
    }

    @Test
    void theNeighbourOfAShortDecimalKeepsItsDigits() {
        assertThat(Decimals.shortest(0.1 + 0.2)).hasToString("0.30000000000000004");
    }
}
