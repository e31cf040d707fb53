package org.planc.codegen.vectors;

import org.planc.codegen.CodeEmitter;
import org.planc.codegen.MonitorSpec;
import org.planc.emit.Origin;
import org.planc.format.Csv;
import org.planc.model.plan.Label;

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
}
