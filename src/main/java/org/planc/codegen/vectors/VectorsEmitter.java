package org.planc.codegen.vectors;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.planc.cancel.Cancellation;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.MonitorSpec;
import org.planc.diagnostic.Wording;
import org.planc.emit.Origin;
import org.planc.exact.ReferenceMonitor;
import org.planc.format.Csv;
import org.planc.model.plan.Label;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Histories on both sides of every boundary, with the decision after each step. docs/porting.md defines the file. */
public final class VectorsEmitter implements CodeEmitter {
    @Override
    public String name() {
        return "vectors";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".csv";
    }

    @Override
    public String write(MonitorSpec spec) {
        return Csv.document(csv -> {
            csv.writeRecord("history", "call", "ticks", "failures", "decision", "about");
            new Histories(spec, csv).writeAll(Origin.mark(spec.label()) + " " + spec.fingerprint());
        });
    }

    @Override
    public int linesBeforeMark() {
        return 1;
    }

    /** Steers tests to each boundary of a table, and records what the reference monitor says on the way. */
    private static final class Histories {
        /** A history that would take more steps than this to get to its boundary starts beside it, so that a file grows with the rows. */
        private static final int LONGEST_APPROACH = 50;

        private final DecisionTable table;
        private final boolean trials;
        private final CsvWriter csv;

        private ReferenceMonitor monitor;
        private int number;
        private long ended;
        private long latest;

        Histories(MonitorSpec spec, CsvWriter csv) {
            this.table = spec.table();
            this.trials = spec.trials();
            this.csv = csv;
            this.monitor = ReferenceMonitor.start(table);
        }

        /** The first history carries the mark of the file. */
        void writeAll(String mark) {
            begin(0, 0, mark);
            advance(0);
            if (table.inspections().isEmpty()) {
                rows();
            }
            IntStream.range(0, table.inspections().size()).forEach(this::bothSides);
        }

        /** The counts on each side of an inspection's two numbers. */
        private void bothSides(int stage) {
            Inspection here = table.inspections().get(stage);

            IntStream.of(here.acceptUpTo(), here.acceptUpTo() + 1, here.rejectFrom() - 1, here.rejectFrom())
                    .distinct()
                    .filter(count -> count >= 0 && count <= table.rows())
                    .forEach(count -> inspection(stage, count));
        }

        private void rows() {
            // An open-ended table is followed onto its lines.
            int rows = table.rows() + (table.continuation() == null ? 0 : 2);
            long[] earliest = new long[rows + 1];
            for (int k = 1; k <= rows; k++) {
                earliest[k] =
                        Math.max(Math.max(1, earliest[k - 1] + (trials ? 1 : 0)), k < rows ? table.rejectBy(k) + 1 : 0);
            }
            for (int k = 0; k < rows; k++) {
                Cancellation.current().check();
                long accept = table.acceptAt(k);
                long reject = table.rejectBy(k);
                if (reject > 0) {
                    approach(earliest, k - 1, "failure " + k + " on its reject boundary");
                    failure(reject);
                    advance(accept);
                }
                approach(earliest, k, "up to the accept boundary of row " + k);
                advance(accept - 1);
                advance(accept);
                failure(accept + 1);
                approach(earliest, k, "a failure on the accept boundary of row " + k);
                failure(accept);
                advance(accept);
                approach(earliest, k, "a failure just after the accept boundary of row " + k);
                failure(accept + 1);
            }
            if (table.continuation() == null) {
                approach(earliest, rows - 1, "the failure limit");
                failure(earliest[rows]);
                advance(table.lastAcceptAt() - 1);
                advance(table.lastAcceptAt());
            }
        }

        /** Each failure comes one tick after its reject boundary, or as early as it can. */
        private void approach(long[] earliest, int failures, String about) {
            int first = failures > LONGEST_APPROACH ? failures : 1;
            begin(first - 1, first == 1 ? 0 : earliest[first] - 1, about);
            for (int k = first; k <= failures; k++) {
                failure(earliest[k]);
            }
        }

        private void inspection(int stage, int count) {
            List<Inspection> stages = table.inspections();
            long at = stages.get(stage).at();
            String about = Wording.count(count, "failure") + " at inspection " + (stage + 1);
            if (stage + count > LONGEST_APPROACH) {
                begin(Math.max(0, count - 1), at - 1, about);
            } else {
                begin(0, 0, about);
                for (Inspection earlier : stages.subList(0, stage)) {
                    failuresUpTo(earlier.acceptUpTo() + 1, earlier.at());
                    advance(earlier.at());
                }
            }
            advance(trials ? at - Math.max(1, count - monitor.failures()) : at - 1);
            failuresUpTo(count, at);
            advance(at);
            failure(at + 1);
        }

        /** The last of them falls in the tick of the inspection. */
        private void failuresUpTo(int count, long at) {
            for (int left = count - monitor.failures(); left > 0; left--) {
                failure(trials ? at - left + 1 : at);
            }
        }

        private void begin(int failures, long ticks, String about) {
            number++;
            monitor = ReferenceMonitor.resume(table, failures, ticks);
            ended = ticks;
            latest = ticks;
            record(failures == 0 && ticks == 0 ? "start" : "resume", ticks, about);
        }

        /** A call that a monitor would refuse is left out. */
        private void advance(long ticks) {
            if (ticks >= latest) {
                monitor = monitor.after(ticks);
                ended = ticks;
                latest = ticks;
                record("advance", ticks, "");
            }
        }

        private void failure(long ticks) {
            if (ticks > ended) {
                monitor = trials ? monitor.afterFailedTrials(ticks, 1) : monitor.afterFailure(ticks);
                ended = trials ? ticks : ticks - 1;
                latest = ticks;
                record("failure", ticks, "");
            }
        }

        private void record(String call, long ticks, String about) {
            String failures = Integer.toString(monitor.failures());
            String decision = monitor.decision().spelling();
            csv.writeRecord(Integer.toString(number), call, Long.toString(ticks), failures, decision, about);
        }
    }
}
