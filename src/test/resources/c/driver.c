/* Obeys one command a line, and prints one answer a line. plans.h includes the headers, and lists them as PLANS(X). */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "plans.h"

static uint32_t state[6];
static double ages[256];

#define NO_AGES(p)
#define AGES(p)                                                                                                     \
    case 'F': printf("%" PRId64 "\n", p##_failure_tick(ages, (uint32_t)a)); break;                                  \
    case 'C': printf("%" PRId64 "\n", p##_completed_ticks(ages, (uint32_t)a)); break;

#define INSPECTED(p)                                                                                                \
    case 'i': printf("%d\n", p##_monitor_inspect(&monitor, (uint32_t)a)); break;                                    \
    case 'x': printf("%" PRId64 "\n", p##_monitor_next_inspection(&monitor)); break;

#define OBEY(p, more)                                                                                               \
    static void obey_##p(char command, uint64_t a, uint64_t b, double x)                                            \
    {                                                                                                               \
        static p##_monitor monitor;                                                                                 \
        switch (command) {                                                                                          \
        case 'n': printf("%d\n", p##_monitor_init(&monitor)); break;                                                \
        case 'f': printf("%d\n", p##_monitor_failure(&monitor, a)); break;                                          \
        case 'a': printf("%d\n", p##_monitor_advance(&monitor, a)); break;                                          \
        case 'q': printf("%d %" PRIu32 " %" PRIu64 "\n", p##_monitor_decision(&monitor),                            \
                         p##_monitor_failures(&monitor), p##_monitor_ticks(&monitor)); break;                       \
        case 's': p##_monitor_save(&monitor, state);                                                                \
                  for (a = 0; a < 6; a++) printf("%" PRIu32 "%c", state[a], a < 5 ? ' ' : '\n');                    \
                  break;                                                                                            \
        case 'r': printf("%d\n", p##_monitor_restore(&monitor, state)); break;                                      \
        case 'd': printf("%d %" PRId64 " %" PRId64 "\n", p##_decide((uint32_t)a, b), p##_accept_at((uint32_t)a),    \
                         p##_reject_by((uint32_t)a)); break;                                                        \
        case 'c': printf("%d\n", p##_self_check()); break;                                                          \
        case 'p': printf("%.17g\n", p##_accept_probability(x)); break;                                              \
        case '0': printf("%d %d %d %d %d %d %d %d\n", p##_monitor_init(0), p##_monitor_failure(0, 1),               \
                         p##_monitor_advance(0, 1), p##_monitor_decision(0), p##_monitor_save(0, state),            \
                         p##_monitor_save(&monitor, 0), p##_monitor_restore(0, state),                              \
                         p##_monitor_restore(&monitor, 0)); break;                                                  \
        more(p)                                                                                                     \
        default: abort();                                                                                           \
        }                                                                                                           \
    }
PLANS(OBEY)

#define NAME(p, more) obey_##p,
static void (*const obey[])(char, uint64_t, uint64_t, double) = {PLANS(NAME)};

int main(void)
{
    int plan;
    char command;
    uint64_t a, b;
    double x;
    while (scanf("%d %c %" SCNu64 " %" SCNu64 " %lf", &plan, &command, &a, &b, &x) == 5) {
        if (command == 'w') {
            state[a] = (uint32_t)b;
        } else if (command == 'g') {
            ages[a] = x;
        } else {
            obey[plan](command, a, b, x);
        }
    }
    return 0;
}
