package org.planc.codegen;

import org.planc.emit.Emitter;
import org.planc.model.plan.Plan;

/** A target that reads only a {@link MonitorSpec}. */
public interface CodeEmitter extends Emitter {
    String write(MonitorSpec spec);

    @Override
    default String content(Plan plan) {
        return write(MonitorSpec.of(plan));
    }
}
