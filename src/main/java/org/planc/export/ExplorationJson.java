package org.planc.export;

import org.planc.format.Json;
import org.planc.format.JsonText;
import org.planc.model.result.Exploration;

/** What {@code explore} gives as JSON. */
public final class ExplorationJson {
    private ExplorationJson() {}

    public static JsonText document(Exploration exploration) {
        return Json.document(json -> json.objects(
                "cases",
                exploration.cases(),
                each -> json.object("values", each.picks(), picks -> {
                            for (int key = 0; key < picks.size(); key++) {
                                Exploration.Varied varied = exploration.keys().get(key);
                                json.put(varied.key(), varied.values().get(picks.get(key)));
                            }
                        })
                        .object("plan", each.plan(), plan -> JsonEmitter.outline(plan, json))
                        .put("error", each.error())));
    }
}
