/* Obeys one command a line, and prints one answer a line. benches.h includes the headers, and lists them as BENCHES(X). */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "benches.h"

#define OBEY(p, WORDS)                                                                                              \
    static void obey_##p(char command, uint32_t unit, uint64_t value)                                               \
    {                                                                                                               \
        static p##_bench bench;                                                                                     \
        uint32_t state[WORDS];                                                                                      \
        switch (command) {                                                                                          \
        case 'N': printf("%d\n", p##_bench_init(&bench, value)); break;                                             \
        case 'S': printf("%d\n", p##_bench_start(&bench, unit, value)); break;                                      \
        case 'T': printf("%d\n", p##_bench_stop(&bench, unit, value)); break;                                       \
        case 'F': printf("%d\n", p##_bench_fail(&bench, unit, value)); break;                                       \
        case 'E': printf("%d\n", p##_bench_excuse(&bench, unit, value)); break;                                     \
        case 'R': printf("%d\n", p##_bench_replace(&bench, unit, value)); break;                                    \
        case 'P': printf("%d\n", p##_bench_poll(&bench, value)); break;                                             \
        case 'M': printf("%" PRId64 "\n", p##_bench_remaining(&bench)); break;                                      \
        case 'V': p##_bench_save(&bench, state);                                                                    \
                  memset(&bench, 0xa5, sizeof bench);                                                               \
                  state[unit % WORDS] ^= (uint32_t)value;                                                           \
                  printf("%d ", p##_bench_restore(&bench, state));                                                  \
                  state[unit % WORDS] ^= (uint32_t)value;                                                           \
                  printf("%d %" PRIu32 "\n", p##_bench_restore(&bench, state), state[WORDS - 1]);                   \
                  break;                                                                                            \
        default: abort();                                                                                           \
        }                                                                                                           \
    }
BENCHES(OBEY)

#define NAME(p, WORDS) obey_##p,
static void (*const obey[])(char, uint32_t, uint64_t) = {BENCHES(NAME)};

int main(void)
{
    int plan;
    char command;
    int32_t unit;
    int64_t value;
    while (scanf("%d %c %" SCNd32 " %" SCNd64, &plan, &command, &unit, &value) == 4) {
        obey[plan](command, (uint32_t)unit, (uint64_t)value);
    }
    return 0;
}
