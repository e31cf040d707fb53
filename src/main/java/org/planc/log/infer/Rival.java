package org.planc.log.infer;

import java.util.List;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Sample;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogFacts;

/**
 * Another reading of a log, in which something that was left out is used.
 *
 * @param column where it is written; -1 for a whole row
 * @param about what the proposed reading assumes, as a sentence
 * @param other what gives this reading; it has no options if no layout can
 * @param same what confirms the proposed one
 * @param evident whether the sheet itself suggests it, by a known heading, a failure code or the name of a plan
 * @param adverse whether what was left out speaks against an acceptance, and so matters even if it cannot be read as data
 */
public record Rival(
        Code code, Row row, int column, String about, Choice other, Choice same, boolean evident, boolean adverse) {
    /** A failure that is still to be classed is judged both ways. Only a verdict needs it settled. */
    public static Rival ofPending(long row, boolean judged) {
        String about = "the failure in row " + row + " is still to be classed as relevant or not";
        Choice excused = new Choice("pending failures are excused", Setting.PENDING.of("excused"));
        Choice counted = new Choice("they are counted", Setting.PENDING.of("counted"));
        return new Rival(Code.PENDING_FAILURE, new Row(row, List.of()), -1, about, excused, counted, judged, false);
    }

    /** Each failure mode alone, with the units that failed in another way as suspensions. */
    public static List<Rival> ofModes(LogFacts.Modes modes, Sample sample) {
        String about = "the failure modes under "
                + sample.columns().get(modes.column()).quoted() + " are fitted together";
        Choice all = new Choice("all the modes count together", Setting.ALL_MODES.on());
        Row header = sample.header().row();
        return modes.commonest().stream()
                .map(mode -> new Choice(
                        "only " + Wording.quote(mode) + " counts, and the others are suspensions",
                        Setting.MODE.of(mode)))
                .map(one -> new Rival(
                        Code.SEVERAL_MODES, header, modes.column(), about, one, all, modes.needAnswer(), false))
                .toList();
    }
}
