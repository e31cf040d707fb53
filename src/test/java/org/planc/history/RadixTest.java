package org.planc.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadixTest {
    @Test
    void itAgreesWithTheJdksStableSort() {
        Random random = new Random(25);
        for (int size = 0; size < 300; size++) {
            double[] times = random.doubles(size, -1, 1)
                    .map(each ->
                            random.nextBoolean() ? Math.rint(5 * each) : each * Math.pow(10, random.nextInt(30) - 15))
                    .toArray();
            int[] expected = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> times[i]))
                    .mapToInt(i -> i)
                    .toArray();
            assertThat(Radix.sort(IntStream.range(0, size).toArray(), times)).isEqualTo(expected);
        }
    }
}
