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
 * @param evident whether the sheet itself suggests it, by a known heading, a failure code or the name of a plan
 */
public record Rival(Code code, Row row, int column, String about, Choice other, Choice same, boolean evident) {
    /** A failure that is still to be classed is judged both ways. Only a verdict needs it settled. */
    public static Rival ofPending(long row, boolean judged) {
        return new Rival(
                Code.PENDING_FAILURE,
                new Row(row, List.of()),
                -1,
                "the failure in row " + row + " is still to be classed as relevant or not",
                new Choice("pending failures are excused", Setting.PENDING.of("excused")),
                new Choice("they are counted", Setting.PENDING.of("counted")),
                judged);
    }

    /** A sentence cannot be read as data, so there is no reading to try. */
    static Rival ofRemark(Row row, int column) {
        String name = "row " + row.number();
        Choice other = new Choice(name + " tells of a failure that no other row has", Setting.KEEP.of(row.number()));
        Choice same = new Choice("it is only a remark", Setting.SKIP.of(row.number()));
        return new Rival(
                Code.BAD_ROW,
                row,
                column,
                name + " is taken for a remark, though it tells of a failure",
                other,
                same,
                false);
    }

    public boolean isRemark() {
        return code == Code.BAD_ROW;
    }
}
