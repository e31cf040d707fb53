package org.planc.testing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Units that start together and fail in turn at given times, and the logs that their keeper would write. It shares no code with
 * planc. Times are hours on the clock.
 *
 * @param repair how long a place stays empty after a failure; null if it is never filled again
 */
public record Rig(int units, BigDecimal repair, BigDecimal duty, double shape) {
    /** One unit's stay on test. */
    public record Life(int place, BigDecimal start, BigDecimal end, boolean failed) {}

    /** The ways to write a log down. */
    public enum Form {
        EVENTS,
        LIVES,
        METERS,
        GROUPS,
        POOLED;

        public boolean isOnTheClock() {
            return this == EVENTS || this == LIVES;
        }
    }

    public static BigDecimal hours(double time) {
        return BigDecimal.valueOf(time).setScale(7, RoundingMode.CEILING);
    }

    /** Up to an end. A failure that finds its place empty does not happen. */
    public List<Life> run(List<BigDecimal> failures, BigDecimal end) {
        List<Life> lives = new ArrayList<>();
        for (int place = 0; place < units; place++) {
            BigDecimal start = BigDecimal.ZERO;
            for (int i = place; i < failures.size() && start != null; i += units) {
                if (failures.get(i).compareTo(start) > 0 && failures.get(i).compareTo(end) <= 0) {
                    lives.add(new Life(place, start, failures.get(i), true));
                    start = repair == null ? null : failures.get(i).add(repair);
                }
            }
            if (start != null && start.compareTo(end) < 0) {
                lives.add(new Life(place, start, end, false));
            }
        }
        return lives;
    }

    /** The sum of the running ages, each to the power of the shape. */
    public double exposure(List<Life> lives) {
        return lives.stream()
                .mapToDouble(life -> Math.pow(running(life).doubleValue(), shape))
                .sum();
    }

    /** When the exposure comes to so much; null if it never does. */
    public BigDecimal timeOf(double exposure, List<BigDecimal> failures) {
        double early = 0;
        double late = 1e9;
        for (int i = 0; i < 70; i++) {
            double middle = (early + late) / 2;
            if (exposure(run(failures, hours(middle))) < exposure) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return late == 1e9 ? null : hours(late + 1e-7);
    }

    private BigDecimal running(Life life) {
        return life.end.subtract(life.start).multiply(duty);
    }

    /** With so much added, in the log's own time, to each unit that is still running. */
    public String log(Form form, List<Life> lives, BigDecimal more) {
        List<String> rows = new ArrayList<>();
        switch (form) {
            case EVENTS -> {
                record Event(BigDecimal time, String rest) {}
                List<Event> events = new ArrayList<>();
                for (Life life : lives) {
                    boolean renewed = life.start.signum() > 0 && repair.signum() == 0;
                    events.add(new Event(life.start, ",u" + life.place + (renewed ? ",replace" : ",start")));
                    events.add(
                            life.failed
                                    ? new Event(life.end, ",u" + life.place + ",failure")
                                    : new Event(life.end.add(more), ",u" + life.place + ",end"));
                }
                events.sort((one, other) -> one.time.compareTo(other.time));
                rows.add("time (h),unit,event");
                events.forEach(event -> rows.add(cell(event.time) + event.rest));
            }
            case LIVES, METERS -> {
                rows.add(form == Form.LIVES ? "unit,age (h),status" : "unit,hour meter,status");
                for (Life life : lives) {
                    BigDecimal time = form == Form.LIVES ? life.end : running(life);
                    rows.add("u" + life.place + ","
                            + (life.failed ? cell(time) + ",failed" : cell(time.add(more)) + ",running"));
                }
            }
            case GROUPS ->
                rows.add("Sample size,Hours,Failures / " + units + ","
                        + cell(running(lives.get(0)).add(more)) + ",0");
            case POOLED -> {
                rows.add("cumulative hours,event");
                lives.stream()
                        .filter(Life::failed)
                        .map(failure -> total(lives, failure.end))
                        .sorted()
                        .forEach(total -> rows.add(cell(total) + ",failure"));
                BigDecimal all = lives.stream().map(this::running).reduce(BigDecimal.ZERO, BigDecimal::add);
                rows.add(cell(all.add(more)) + ",end");
            }
        }
        return String.join(" / ", rows);
    }

    private BigDecimal total(List<Life> lives, BigDecimal by) {
        return lives.stream()
                .map(life -> life.end
                        .min(by)
                        .subtract(life.start)
                        .max(BigDecimal.ZERO)
                        .multiply(duty))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Three decimals could be read as thousands. */
    public static String cell(BigDecimal time) {
        return time.setScale(Math.max(4, time.scale())).toPlainString();
    }
}
