package org.planc.export;

import java.util.List;
import org.planc.diagnostic.Diagnostic;
import org.planc.format.Json;
import org.planc.model.result.Change;

/** What the commands that check or write files give as JSON, and any command that ends in an error. */
public final class RunJson {
    private RunJson() {}

    public static Json.Text document(List<Diagnostic> diagnostics, List<Change> changes) {
        return Json.document(json -> json.objects("diagnostics", diagnostics, RunJson::diagnostic)
                .objects("files", changes, RunJson::change));
    }

    private static void diagnostic(Diagnostic each, Json json) {
        json.put("severity", each.severity().spelling())
                .put("code", each.code().spelling())
                .put("file", each.span().source().name())
                .put("line", each.span().line())
                .put("column", each.span().column())
                .put("plan", each.plan())
                .put("message", each.message())
                .put("help", each.help())
                .objects("choices", each.choices(), choice -> {
                    json.put("label", choice.label()).strings("options", choice.arguments());
                });
    }

    private static void change(Change change, Json json) {
        json.put("file", change.file().toString()).put("was", change.kind().spelling());
    }
}
