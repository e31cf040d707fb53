/* Keeps one copy of every function that does not use floating point, so that they can be measured. */
#include "localizer_cat_i.h"

#define KEEP(name) __attribute__((section(".kept"), used)) static void (*const keep_##name)(void) = (void (*)(void))localizer_cat_i_##name;
KEEP(accept_at)
KEEP(reject_by)
KEEP(decide)
KEEP(self_check)
KEEP(monitor_init)
KEEP(monitor_failure)
KEEP(monitor_advance)
KEEP(monitor_decision)
KEEP(monitor_failures)
KEEP(monitor_ticks)
KEEP(monitor_save)
KEEP(monitor_restore)
