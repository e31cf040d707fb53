package org.planc.log.layout;

import java.util.List;
import java.util.function.Consumer;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;

/**
 * A place where a log can be read in more than one way. It ends the reading, and never leaves this package's caller: that
 * tries each choice, and then goes on if they all come to the same, or else asks the user.
 */
public final class Doubt extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What the choices must have in common for the doubt not to matter. */
    public enum Settled {
        NEVER,

        /** They are records of one test, of which the first says the most. */
        BY_TOTALS,

        /** The first stands if any other bears it out. */
        BY_A_WITNESS,

        /** They differ in when the failures came, which matters to a plan. */
        BY_HISTORY
    }

    /**
     * One way to read it.
     *
     * @param meaning what is then taken to be so
     * @param option what the user adds to say that
     */
    public record Choice(String meaning, String option, Consumer<LogOptions.Edit> edit) {
        static Choice kind(LogKind kind, String meaning) {
            return new Choice(meaning, Setting.KIND.to(kind.spelling()), edit -> edit.kind = kind);
        }

        static Choice column(LogRole role, Column column, String meaning) {
            return new Choice(
                    meaning,
                    Setting.COLUMN.to(role.spelling() + "=" + column.reference()),
                    edit -> edit.columns.put(role, column.reference()));
        }

        static Choice ignore(Column column) {
            return new Choice(
                    column.quoted() + " has no bearing",
                    Setting.IGNORE.to(column.reference()),
                    edit -> edit.ignored.add(column.reference()));
        }

        static Choice failed(String code) {
            return new Choice(
                    Wording.quote(code) + " means a failure",
                    Setting.FAILED.to(code),
                    edit -> edit.failureCodes.add(code));
        }

        /** Another setting besides. */
        Choice and(Choice other) {
            return new Choice(
                    meaning,
                    option.substring(0, option.length() - 1) + " " + other.option.substring(1),
                    edit.andThen(other.edit));
        }

        static Choice row(Row row, boolean isData) {
            return new Choice(
                    isData ? "it is data" : "it is not data",
                    (isData ? Setting.KEEP : Setting.SKIP).to(row.number()),
                    edit -> edit.rows.add(new LogOptions.Rows(row.number(), row.number(), isData)));
        }
    }

    public final Code code;
    public final transient Row row;

    /** Or -1 for the whole row. */
    public final int column;

    public final Settled settled;
    public final transient List<Choice> choices;

    /** Whether a row is data at all. */
    static Doubt ofRow(Row row, int column, String question) {
        return new Doubt(
                Code.AMBIGUOUS_ROW,
                row,
                column,
                question,
                Settled.NEVER,
                List.of(Choice.row(row, false), Choice.row(row, true)));
    }

    Doubt(Code code, Row row, int column, String question, Settled settled, List<Choice> choices) {
        super(question, null, false, false);
        this.code = code;
        this.row = row;
        this.column = column;
        this.settled = settled;
        this.choices = choices;
    }
}
