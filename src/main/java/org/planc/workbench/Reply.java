package org.planc.workbench;

import java.util.LinkedHashMap;

/** A JSON object for the page. */
final class Reply extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1;

    Reply with(String key, Object value) {
        put(key, value);
        return this;
    }
}
