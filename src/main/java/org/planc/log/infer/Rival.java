package org.planc.log.infer;

import java.util.List;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Row;

/**
 * Another reading of a log, in which something that was left out is used.
 *
 * @param column where it is written; -1 for a whole row
 * @param about what the proposed reading assumes, as a sentence
 * @param other what gives this reading
 * @param same what confirms the proposed one
 */
public record Rival(Code code, Row row, int column, String about, Choice other, Choice same, Support support) {
    /** What speaks for a rival. */
    public enum Support {
        /** The sheet itself suggests it, by a known heading, a failure code or the name of a plan. */
        EVIDENT,
        POSSIBLE,
        /** A sentence tells of a failure. That cannot be read as data, so there is no reading to try. */
        REMARK
    }

    Rival(Code code, Row row, int column, String about, Choice other, Choice same, boolean evident) {
        this(code, row, column, about, other, same, evident ? Support.EVIDENT : Support.POSSIBLE);
    }

    /** A failure that is still to be classed is judged both ways. Only a verdict needs it settled. */
    public static Rival ofPending(long row, boolean judged) {
        String about = "the failure in row " + row + " is still to be classed as relevant or not";
        Choice excused = new Choice("pending failures are excused", Setting.PENDING.of("excused"));
        Choice counted = new Choice("they are counted", Setting.PENDING.of("counted"));
        return new Rival(Code.PENDING_FAILURE, new Row(row, List.of()), -1, about, excused, counted, judged);
    }

    static Rival ofRemark(Row row, int column) {
        String about = "row " + row.number() + " is taken for a remark, though it tells of a failure";
        Choice other = row.kept().labelled("row " + row.number() + " tells of a failure that no other row has");
        Choice same = row.skipped().labelled("it is only a remark");
        return new Rival(Code.BAD_ROW, row, column, about, other, same, Support.REMARK);
    }

    public boolean evident() {
        return support == Support.EVIDENT;
    }
}
