package org.planc.log.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.planc.log.schema.WideSheet.Form;
import org.planc.log.schema.WideSheet.Stage;
import org.planc.log.sheet.Row;

/** Recognises headings that number the samples of a lot, as {@code n1, d1, n2, d2} or {@code 2nd sample defects} do. */
final class SampleHeadings {
    private SampleHeadings() {}

    /** A heading with no number is of the first sample, and a sample with no size of its own has the one before's. */
    static @Nullable Form form(List<String> headings, Row below) {
        NavigableMap<Integer, Integer> failed = new TreeMap<>();
        NavigableMap<Integer, Integer> tested = new TreeMap<>();
        Set<Integer> own = new HashSet<>();
        for (int i = 0; i < headings.size(); i++) {
            int sample = Ordinals.of(headings.get(i));
            String rest =
                    Ordinals.without(headings.get(i)).replaceFirst("^s ", "").strip();
            Meaning meaning = meaning(rest, sample > 0);
            boolean sums =
                    rest.contains("total") || meaning == Meaning.FAILED_SO_FAR || meaning == Meaning.TESTED_SO_FAR;
            if (sums || meaning == Meaning.FAILED || meaning == Meaning.TESTED || (sample > 0 && meaning.isSize())) {
                own.add(i);
                if (!sums && (meaning == Meaning.FAILED ? failed : tested).put(Math.max(1, sample), i) != null) {
                    return null;
                }
            }
        }
        boolean numbered = failed.size() > 1 && failed.lastKey() == failed.size() && tested.containsKey(1);
        if (!numbered || Numerals.whole(below.cell(requireNonNull(failed.get(1)))) < 0) {
            return null;
        }
        List<Stage> stages = new ArrayList<>();
        failed.forEach((sample, column) -> stages.add(
                new Stage("", column, requireNonNull(tested.floorEntry(sample)).getValue())));
        return new Form(stages, false, own);
    }

    /** Some short headings are clear only beside the number of a sample. */
    private static Meaning meaning(String words, boolean numbered) {
        if (Vocabulary.isIn("sample failed", words) || (numbered && Vocabulary.isIn("numbered sample failed", words))) {
            return Meaning.FAILED;
        }
        boolean size = Vocabulary.isIn("sample tested", words)
                || (numbered && (words.isEmpty() || Vocabulary.isIn("numbered sample tested", words)));
        return size ? Meaning.TESTED : Heading.of(words).meaning();
    }
}
