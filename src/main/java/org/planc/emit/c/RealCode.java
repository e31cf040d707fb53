package org.planc.emit.c;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;

/** All that uses floating point: the OC curve, and the ages of a Weibull plan. No decision calls any of it. */
final class RealCode {
    private static final String MATHS = """

            /* What follows uses floating point. No decision depends on it, and it takes no room unless it is called. */

            /* The natural logarithm, with its argument held within the positive doubles. */
            static inline double $_ln(double x)
            {
                double halvings = 0.0;
                double sum = 0.0;
                double z;
                int n;
                for (x = x < DBL_MAX ? x : DBL_MAX; x > 1.5; x /= 2.0) {
                    halvings += 1.0;
                }
                for (x = x > DBL_MIN ? x : DBL_MIN; x < 0.75; x *= 2.0) {
                    halvings -= 1.0;
                }
                z = (x - 1.0) / (x + 1.0);
                for (n = 25; n > 0; n -= 2) {
                    sum = sum * z * z + 1.0 / n;
                }
                return 2.0 * z * sum + halvings * 0.6931471805599453;
            }

            /* The exponential, with its argument held within 80 of zero. */
            static inline double $_exp(double x)
            {
                int doublings;
                double sum = 1.0;
                int n;
                x = x > -80.0 ? (x < 80.0 ? x : 80.0) : -80.0;
                doublings = (int)(x / 0.6931471805599453);
                x -= doublings * 0.6931471805599453;
                for (n = 20; n > 0; n--) {
                    sum = 1.0 + sum * x / n;
                }
                for (n = doublings; n != 0; n += n < 0 ? 1 : -1) {
                    sum *= n < 0 ? 0.5 : 2.0;
                }
                return sum;
            }

            static inline double $_log_odds(double p)
            {
                return $_ln(p) - $_ln(1.0 - p > 1e-17 ? 1.0 - p : 1e-17);
            }

            /* The length of each of the four curves. */
            #define @_OC_POINTS %s
            """;

    private static final String COLUMN = """

            /* %s */
            static inline const double *$_%s(void)
            {
                static const double points[@_OC_POINTS] = {
            %s    };
                return points;
            }
            """;

    private static final String PROBABILITY = """

            /*
             * The chance that this plan accepts at %1$s; -1 if there can be no such level. It is exact
             * at the levels of the curves, which include the plan's own, and interpolated between them.
             */
            static inline double $_accept_probability(double level)
            {
                const double *levels = $_oc_levels();
                const double *chances = $_oc_accept_probabilities();
                double start, span, from, rise;
                int left = 0;
                int point;
                if (!(%2$s)) {
                    return -1.0;
                }
                for (point = 0; point < @_OC_POINTS && levels[point] <= level; point++) {
                    if (levels[point] >= level) {
                        return chances[point];
                    }
                    left = point < @_OC_POINTS - 1 ? point : left;
                }
                /* On these scales the curve is nearly straight. */
                start = $_%3$s(levels[left]);
                span = $_%3$s(levels[left + 1]) - start;
                from = $_log_odds(chances[left]);
                rise = $_log_odds(chances[left + 1]) - from;
                return span > 0.0 ? 1.0 / (1.0 + $_exp(-from - ($_%3$s(level) - start) / span * rise)) : chances[left];
            }
            """;

    private static final String AGES = """

            static inline int64_t $_ticks_of_ages(const double *ages, uint32_t count, int round_up)
            {
                double ticks = 0.0;
                int64_t nearest;
                uint32_t life;
                for (life = 0; life < count; life++) {
                    double power, root;
                    int n;
                    if (!ages || !(ages[life] >= 0.0)) {
                        return -1;
                    }
                    /* Whole powers are multiplied out, which keeps them exact. A square keeps the rest in range. */
                    root = $_exp((@_SHAPE - %1$s) / 2.0 * $_ln(ages[life]));
                    power = ages[life] > 0.0 ? root * root : 0.0;
                    for (n = 0; n < %1$s; n++) {
                        power *= ages[life];
                    }
                    ticks += power;
                }
                ticks /= @_RESOLUTION;
                if (!(ticks < 9e18)) {
                    return INT64_MAX;
                }
                /* A sum that lies on a tick must not be moved off it by an error in its last bits. */
                nearest = (int64_t)(ticks + 0.5);
                if (ticks - (double)nearest <= 1e-14 * ticks && (double)nearest - ticks <= 1e-14 * ticks) {
                    return nearest;
                }
                return (int64_t)ticks + round_up;
            }

            /*
             * The tick of a failure at these ages, in @_UNIT of running time on the rig: one for each unit that is
             * running, and one for each that has failed or been taken off, as it was then. -1 if an age is negative or
             * not a number; a monitor refuses that.
             */
            static inline int64_t $_failure_tick(const double *ages, uint32_t count)
            {
                int64_t tick = $_ticks_of_ages(ages, count, 1);
                return tick == 0 ? 1 : tick;
            }

            /* Likewise, the ticks that are over at these ages. */
            static inline int64_t $_completed_ticks(const double *ages, uint32_t count)
            {
                return $_ticks_of_ages(ages, count, 0);
            }
            """;

    private RealCode() {}

    static void addTo(Header header, Plan plan) {
        Requirement requirement = plan.requirement();
        List<OcPoint> curve = plan.curve();
        header.code(MATHS, curve.size());
        column(
                header,
                "oc_levels",
                "The levels at which the curves were worked out exactly, in rising order.",
                curve,
                OcPoint::level);
        column(
                header,
                "oc_accept_probabilities",
                "The chance of acceptance at each.",
                curve,
                OcPoint::acceptProbability);
        column(
                header,
                "oc_expected_exposures",
                "The expected exposure at each, in @_UNIT to the power @_SHAPE.",
                curve,
                OcPoint::expectedExposure);
        column(
                header,
                "oc_expected_durations",
                "The expected duration at each; -1 if there is none.",
                curve,
                point -> Objects.requireNonNullElse(point.expectedDuration(), Double.NaN));
        if (requirement.isPassFail()) {
            header.code(PROBABILITY, "a fraction that fail", "level >= 0.0 && level <= 1.0", "log_odds");
        } else {
            header.code(PROBABILITY, "a mean life", "level >= 0.0", "ln");
        }
        if (requirement.model() == FailureModel.WEIBULL && !requirement.scale().countsDuration()) {
            header.code(AGES, (int) requirement.lives().shape());
        }
    }

    private static void column(
            Header header, String name, String meaning, List<OcPoint> curve, ToDoubleFunction<OcPoint> figure) {
        header.code(
                COLUMN,
                meaning,
                name,
                CText.array(curve.size(), 2, i -> CText.real(figure.applyAsDouble(curve.get(i)))));
    }
}
