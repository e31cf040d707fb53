package org.planc.log.infer;

import java.util.List;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Row;

/** A place where inference finds more than one reading, and cannot go on. Its caller tries each, and asks the user. */
public final class Doubt extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** When the first choice can stand with no question. */
    public enum Settled {
        NEVER,
        IF_ALL_AGREE,
        /** The others are different accounts of the same test, and one that bears it out is enough. */
        IF_ONE_AGREES
    }

    public final Code code;
    public final transient Row row;

    /** Or -1 for the whole row. */
    public final int column;

    /** What the user can do besides the choices; it may be empty. */
    public final String help;

    public final Settled settled;
    public final transient List<Choice> choices;

    Doubt(Code code, Row row, int column, String question, String help, Settled settled, List<Choice> choices) {
        super(question, null, false, false);
        this.code = code;
        this.row = row;
        this.column = column;
        this.help = help;
        this.settled = settled;
        this.choices = choices;
    }

    /** Whether a row is data at all. */
    static Doubt ofRow(Row row, int column, String question) {
        return new Doubt(
                Code.AMBIGUOUS_ROW,
                row,
                column,
                question,
                "",
                Settled.NEVER,
                List.of(
                        new Choice("it is not data", Setting.SKIP.of(row.number())),
                        new Choice("it is data", Setting.KEEP.of(row.number()))));
    }
}
