package org.planc.log.infer;

import java.util.List;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.log.sheet.Faults;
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

    /**
     * What is asked, and where.
     *
     * @param column -1 for the whole row
     * @param help what the user can do besides the choices; it may be empty
     */
    public record Question(Code code, Row row, int column, String text, String help, List<Choice> choices) {
        public void report(Faults faults, List<Choice> offered) {
            faults.at(row, column).error(code, text).help(help, offered);
        }
    }

    public final transient Question question;
    public final Settled settled;

    private Doubt(Question question, Settled settled) {
        super(question.text, null, false, false);
        this.question = question;
        this.settled = settled;
    }

    static Doubt at(Code code, Row row, int column, String text, String help, List<Choice> choices) {
        return new Doubt(new Question(code, row, column, text, help, choices), Settled.NEVER);
    }

    /** Whether a row is data at all. */
    static Doubt ofRow(Row row, int column, String text) {
        return at(Code.AMBIGUOUS_ROW, row, column, text, "", List.of(row.skipped(), row.kept()));
    }

    Doubt settled(Settled when) {
        return new Doubt(question, when);
    }
}
