package org.planc.diagnostic;

/** Something that a caller can say about a job, for a message that asks for it. */
public enum Setting {
    KIND("--as"),
    COLUMN("--column"),
    IGNORE("--ignore"),
    FAILED("--failed"),
    SKIP("--skip"),
    KEEP("--keep"),
    UNIT("--unit"),
    SHEET("--sheet");

    private final String flag;

    Setting(String flag) {
        this.flag = flag;
    }

    /** The setting alone. */
    public String named() {
        return "`" + flag + "`";
    }

    /** The setting with a value, as it is typed in a shell. */
    public String to(Object value) {
        String text = value.toString();
        String typed = text.matches("[\\p{L}\\d_=./+-]+")
                ? text
                : text.matches("(?s).*[\"$`\\\\!].*") ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
        return "`" + flag + " " + typed + "`";
    }
}
