/* Eight units on a bare Cortex-M0, through every call of the bench, with a loss of power. It reports by semihosting. */
#include "probe.h"

static probe_bench test;
static uint32_t eeprom[PROBE_BENCH_WORDS];
static volatile uint64_t clock;

static void host(uint32_t operation, const void *argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void reset(void)
{
    uint32_t unit;
    int sound = probe_self_check() && probe_bench_init(&test, 3600000) == PROBE_CONTINUE;
    for (unit = 0; unit < 8; unit++) {
        probe_bench_start(&test, unit, clock);
    }
    clock = 360000000;
    probe_bench_fail(&test, 3, clock);
    probe_bench_excuse(&test, 4, clock);
    probe_bench_replace(&test, 3, clock);
    probe_bench_stop(&test, 5, clock);
    probe_bench_save(&test, eeprom);
    probe_bench_init(&test, 1);
    probe_bench_restore(&test, eeprom);
    clock = probe_bench_clock(&test) + (uint64_t)probe_bench_remaining(&test);
    sound = sound && clock == ACCEPTS_AT && probe_bench_poll(&test, clock - 1) == PROBE_CONTINUE
        && probe_bench_poll(&test, clock) == PROBE_ACCEPT && probe_bench_failures(&test) == 1;
    host(0x04, sound ? "accept\n" : "wrong\n");
    host(0x18, (const void *)0x20026);
}

/* The stack pointer, and where to start. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t stack;
    void (*start)(void);
} vectors = {0x20004000, reset};
