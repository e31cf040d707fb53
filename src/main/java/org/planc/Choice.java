package org.planc;

import java.util.List;
import java.util.stream.Stream;

/**
 * One answer to a question about a log. {@link Log#with(Choice)} gives it.
 *
 * @param label what is then taken to be so, in plain words
 * @param settings what says that
 */
public record Choice(String label, List<Log.Setting> settings) {
    static Choice of(org.planc.diagnostic.Choice choice) {
        Stream<Log.Setting> settings = choice.options().stream()
                .map(option -> new Log.Setting(option.setting().method(), option.value()));
        return new Choice(choice.label(), settings.toList());
    }
}
