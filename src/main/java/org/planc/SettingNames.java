package org.planc;

import org.jspecify.annotations.Nullable;

/** How a front end spells planc's settings, for the messages that ask the user to give one. */
@FunctionalInterface
public interface SettingNames {
    /** The names of this API's own methods, such as {@code Log.kind(gaps)}. */
    SettingNames API = (setting, value) -> value == null ? setting : setting + "(" + value + ")";

    /**
     * {@return what the user of the front end would type for a setting}
     *
     * @param setting the method of this API that takes it, such as {@code Log.kind} or {@code Sources.only}
     * @param value what to give it, as the manual writes it; null if the message names only the setting
     */
    String spell(String setting, @Nullable String value);
}
