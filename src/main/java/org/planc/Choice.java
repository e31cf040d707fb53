package org.planc;

import java.util.List;

/**
 * One answer to a question about a log. {@link Log#with(Choice)} gives it.
 *
 * @param label what is then taken to be so, in plain words
 * @param settings what says that
 */
public record Choice(String label, List<Log.Setting> settings) {
    static Choice of(org.planc.diagnostic.Choice choice) {
        return new Choice(
                choice.label(),
                choice.options().stream()
                        .map(option -> new Log.Setting(option.setting().method(), option.value()))
                        .toList());
    }
}
