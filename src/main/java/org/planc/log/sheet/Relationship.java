package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A link from one part of an xlsx file to another.
 *
 * @param type the last word of its URI, which is the same in Strict OOXML
 */
record Relationship(String type, String target) {
    /** The links from a part, by their ids. The file itself is the part "". */
    static Map<String, Relationship> from(Archive archive, String part, Budget memory) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relationship> links = new LinkedHashMap<>();
        if (archive.has(list)) {
            try (Xml xml = archive.xml(list)) {
                while (xml.child(1)) {
                    String id = xml.attribute("Id", "");
                    String type = xml.attribute("Type", "");
                    type = type.substring(type.lastIndexOf('/') + 1);
                    // A sheet may have a hyperlink in every row.
                    if (!type.equals("hyperlink")) {
                        String target = resolve(folder, xml.attribute("Target", ""));
                        memory.spend(200 + 2L * (id.length() + type.length() + target.length()));
                        links.put(id, new Relationship(type, target));
                    }
                }
            }
        }
        return links;
    }

    private static String resolve(String folder, String target) {
        List<String> steps = new ArrayList<>();
        for (String step : (target.startsWith("/") ? target : folder + target).split("[/\\\\]", -1)) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    static String target(Map<String, Relationship> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type().equals(type))
                .map(Relationship::target)
                .findFirst()
                .orElse(usual);
    }
}
