package org.planc.emit.vectors;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/** Histories on both sides of every boundary, with the decision after each step. docs/porting.md defines the file. */
public final class VectorsEmitter implements Emitter {
    @Override
    public String name() {
        return "vectors";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".csv";
    }

    @Override
    public String content(Plan plan) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord("history", "call", "ticks", "failures", "decision", "about");
            new Histories(plan, csv, Origin.mark(plan.label()) + " " + plan.fingerprint()).writeAll();
        } catch (IOException impossible) {
            throw new UncheckedIOException("writing to a string", impossible);
        }
        return text.toString();
    }

    @Override
    public Optional<Origin> origin(String path, String head) {
        return head.lines().skip(1).findFirst().flatMap(line -> Origin.read(line, path, this));
    }
}
