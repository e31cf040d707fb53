package org.planc.emit.c;

import org.planc.emit.Seals;
import org.planc.model.plan.Plan;

/** The self-check, and the saving and restoring of a monitor. docs/rig.md defines the saved words. */
final class IntegrityCode {
    private static final String SELF_CHECK = """

            /* Adds a word to a CRC-32. */
            static inline uint32_t $_crc_word(uint32_t crc, uint32_t word)
            {
                int bit;
                crc ^= word;
                for (bit = 0; bit < 32; bit++) {
                    crc = (crc >> 1) ^ ((crc & 1u) ? UINT32_C(0xedb88320) : 0u);
                }
                return crc;
            }

            static inline uint32_t $_crc_pair(uint32_t crc, int64_t first, int64_t second)
            {
                crc = $_crc_word($_crc_word(crc, (uint32_t)first), (uint32_t)((uint64_t)first >> 32));
                return $_crc_word($_crc_word(crc, (uint32_t)second), (uint32_t)((uint64_t)second >> 32));
            }

            /*
             * 1 if the table and the limits match a CRC-32 made when they were generated, and 0 if not. Call it at
             * start-up, from the source file that decides: each file that uses the table has a copy of its own.
             */
            static inline int $_self_check(void)
            {
                uint32_t crc = UINT32_MAX;
                uint32_t row;
                for (row = 0; row <= UINT32_C(%1$s) + 1; row++) {
                    uint32_t failures = row <= UINT32_C(%1$s) ? row : %2$s;
                    crc = $_crc_pair(crc, $_accept_at(failures), $_reject_by(failures));
                }
            %4$s    return ($_crc_pair(crc, @_REJECT_AT_FAILURES, @_MAX_TICKS) ^ UINT32_MAX) == %3$s;
            }
            """;

    private static final String STATE = """

            /* The length of a saved state. */
            #define @_STATE_WORDS 6

            /* The last word of a saved state. */
            static inline uint32_t $_seal(const uint32_t *state)
            {
                uint32_t crc = $_crc_word(UINT32_MAX, %2$s);
                int word;
                for (word = 0; word < 5; word++) {
                    crc = $_crc_word(crc, state[word]);
                }
                return crc ^ UINT32_MAX;
            }

            /* Writes the state of a test, to keep where it outlasts a loss of power. Returns its decision. */
            static inline int $_monitor_save(const $_monitor *monitor, uint32_t state[@_STATE_WORDS])
            {
                if (!monitor || !state) {
                    return @_REFUSED;
                }
                state[0] = %1$s;
                state[1] = (uint32_t)monitor->ended;
                state[2] = (uint32_t)(monitor->ended >> 32);
                state[3] = monitor->failures;
                state[4] = monitor->decision + UINT32_C(4) * monitor->open;
                state[5] = $_seal(state);
                return monitor->decision;
            }

            /* Takes up a saved test, and returns its decision. A damaged state, or that of another plan, is refused. */
            static inline int $_monitor_restore($_monitor *monitor, const uint32_t state[@_STATE_WORDS])
            {
                if (!monitor || !state || state[0] != %1$s || state[5] != $_seal(state)
                    || (state[2] | state[3]) >> 31 != 0 || state[4] > %3$s) {
                    return @_REFUSED;
                }
                monitor->ended = (uint64_t)state[2] << 32 | state[1];
                monitor->failures = state[3];
                monitor->decision = (uint8_t)(state[4] & 3u);
                monitor->open = (uint8_t)(state[4] >> 2);
                return monitor->decision;
            }
            """;

    private IntegrityCode() {}

    static void addTo(Header header, Plan plan, Seals seals) {
        header.code(
                SELF_CHECK,
                plan.table().rows(),
                CText.word(Seals.FAR_ROW),
                CText.word(seals.table()),
                plan.requirement().isInspected() ? InspectionCode.CHECK.indent(4) : "");
        header.code(
                STATE,
                CText.word(seals.plan()),
                CText.word(seals.salt()),
                plan.requirement().process().isTrialByTrial() ? "2" : "6 || state[4] == 3");
    }
}
