/* A rig on a bare Cortex-M0. It replays the record in record.h, loses power after every event, and reports by semihosting. */
#include "localizer_cat_i.h"
#include "record.h"

static const uint32_t gaps[] = {RECORD_HOURS};
static uint32_t eeprom[LOCALIZER_CAT_I_STATE_WORDS];

static void host(uint32_t operation, const void *argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void print(const char *text)
{
    host(0x04, text);
}

static void print_number(uint32_t number)
{
    char text[11];
    char *digit = text + 10;
    *digit = 0;
    do {
        *--digit = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    print(digit);
}

/* One life of the firmware: it knows only what was saved. */
static int wake_for_failure(uint64_t tick)
{
    localizer_cat_i_monitor test;
    if (!localizer_cat_i_self_check() || localizer_cat_i_monitor_restore(&test, eeprom) == LOCALIZER_CAT_I_REFUSED) {
        return LOCALIZER_CAT_I_REFUSED;
    }
    localizer_cat_i_monitor_failure(&test, tick);
    return localizer_cat_i_monitor_save(&test, eeprom);
}

void reset(void)
{
    localizer_cat_i_monitor test;
    uint64_t tick = 0;
    uint32_t row;
    int decision = localizer_cat_i_monitor_init(&test);
    localizer_cat_i_monitor_save(&test, eeprom);
    for (row = 0; row < sizeof gaps / sizeof *gaps && decision == LOCALIZER_CAT_I_CONTINUE; row++) {
        tick += gaps[row] * 10;
        decision = wake_for_failure(tick);
    }
    localizer_cat_i_monitor_restore(&test, eeprom);
    print(decision == LOCALIZER_CAT_I_ACCEPT ? "accept" : "no acceptance");
    print(" with ");
    print_number(localizer_cat_i_monitor_failures(&test));
    print(" failures at tick ");
    print_number((uint32_t)localizer_cat_i_accept_at(localizer_cat_i_monitor_failures(&test)));
    eeprom[3] ^= 1;
    print(wake_for_failure(tick + 1) == LOCALIZER_CAT_I_REFUSED ? "; damage refused" : "; damage missed");
    print("; monitor of ");
    print_number(sizeof test);
    print(" bytes\n");
    host(0x18, (const void *)0x20026);
}

/* The stack pointer, and where to start. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t stack;
    void (*start)(void);
} vectors = {0x20004000, reset};
