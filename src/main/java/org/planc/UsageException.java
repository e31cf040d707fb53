package org.planc;

import org.planc.diagnostic.Setting;

/** A call that makes no sense whatever the files hold, such as one that names a plan that is not there. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String unspelt;

    UsageException(String message) {
        super(Setting.spell(message, SettingNames.API::spell));
        this.unspelt = message;
    }

    /**
     * {@return the message in the terms of another front end}
     *
     * @param names how that front end spells each setting
     */
    public String message(SettingNames names) {
        return Setting.spell(unspelt, names::spell);
    }
}
