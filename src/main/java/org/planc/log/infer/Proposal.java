package org.planc.log.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.log.read.Advisor;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Header;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Roles;
import org.planc.log.schema.Sample;
import org.planc.log.schema.Schema;
import org.planc.log.schema.Table;
import org.planc.log.schema.WideSheet;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** A layout for a sheet that has none declared. It is completed while the sheet is read, and then gives the other readings. */
public final class Proposal implements Advisor {
    private static final int MOST_LATE_ROWS = 50;
    private static final int FEW_VALUES = 3;

    private final Survey survey;
    private final Table table;
    private final @Nullable CodeGuess codes;
    private final RowGuess rows;

    /** The unread columns in which the sample shows few values, with all those that have been seen since. */
    private final Map<Column, Set<String>> quiet = new HashMap<>();

    /** The rows past the sample that bring another. */
    private final List<Row> late = new ArrayList<>();

    private Proposal(Survey survey, Table table, @Nullable CodeGuess codes) {
        this.survey = survey;
        this.table = table;
        this.codes = codes;
        this.rows = new RowGuess(table, codes);
        Predicate<Column> few = it -> !survey.sample().isWhole() && it.values().size() <= FEW_VALUES;
        survey.free(few.and(it -> !ColumnRivals.isHarmless(it))).forEach(it -> quiet.put(it, new HashSet<>(it.cells)));
    }

    /**
     * Works it out from the headings, the values and the plan. It gives null once a fault is reported.
     *
     * @param said what the user says, which it keeps to
     * @throws Doubt if that leaves more than one reading
     */
    public static @Nullable Proposal of(Sample sample, Layout said, Purpose purpose, Faults faults) {
        Roles stated = Roles.of(sample, said, Layout.NONE, faults);
        if (faults.count() > 0) {
            return null;
        }
        Survey found = decide(new Survey(sample, said, purpose, stated, stated, null));
        LogKind kind = requireNonNull(found.kind());
        Optional<Schema> schema = Schema.of(kind, found.roles());
        List<LogRole> idle =
                new ArrayList<>(schema.map(it -> it.unused(found.roles())).orElse(List.of()));
        idle.removeIf(role -> found.isStated(found.required(role)));
        Survey survey = found.without(idle);
        CodeGuess codes = CodeGuess.of(survey);
        boolean inWindows = survey.has(LogRole.FROM, LogRole.TO);
        if (codes != null
                && !(inWindows
                        && (!purpose.fitted()
                                || requireNonNull(survey.outcome()).holdsIntervalCodes()))) {
            codes.requireSense(survey);
        } else if (codes == null && said.has(Setting.FAILED)) {
            String text = "this log has no column of codes for " + Setting.FAILED.named() + " to apply to";
            String help = "name it, as in " + Setting.COLUMN.to("status=HEADER");
            sample.header().refuse(-1, text, help, faults);
        }
        List<Option> options = new ArrayList<>(List.of(Setting.KIND.of(kind.spelling())));
        options.addAll(survey.roles().options());
        new Table(kind, sample, survey.roles(), said).unread().forEach(column -> options.add(column.unread()));
        Map<Option, Boolean> shown = new LinkedHashMap<>();
        Header header = sample.header();
        shown.put(Setting.SHEET.of(header.sheet().name()), !header.otherSheets().isEmpty());
        shown.put(Setting.SIDE_BY_SIDE.on(), header.sheet() instanceof WideSheet);
        shown.put(Setting.OTHERS.of("failed"), codes != null && codes.areRemarks() && !said.has(Setting.OTHERS));
        shown.put(Setting.NEWEST_FIRST.on(), TimeColumns.isNewestFirst(survey));
        shown.keySet().stream().filter(shown::get).forEach(options::add);
        Table table =
                Table.of(sample, said.without(Setting.COLUMN, Setting.IGNORE).with(options), Layout.NONE, faults);
        return table == null ? null : new Proposal(survey, table, codes);
    }

    /** A role that is given acts as it does when it is found, so options that only repeat the headings change nothing. */
    private static Survey decide(Survey given) {
        Roles stated = given.stated();
        Roles none = new Roles(Map.of(), List.of(), stated.ignored());
        if (!stated.columns().isEmpty() && !given.header().isMissing()) {
            try {
                Survey unaided = KindRule.decide(given.stating(none).with(none));
                if (unaided.roles().options().containsAll(stated.options())) {
                    return unaided.stating(stated);
                }
            } catch (Doubt settledByTheOptions) {
                // They are needed, then.
            }
        }
        return KindRule.decide(given);
    }

    public Table table() {
        return table;
    }

    @Override
    public @Nullable Reason reason(Row row, @Nullable Reason known, boolean kept) {
        Reason reason = rows.reason(row, known, kept);
        if (reason == null && !quiet.isEmpty() && late.size() < MOST_LATE_ROWS) {
            boolean news = false;
            for (Map.Entry<Column, Set<String>> each : quiet.entrySet()) {
                news |= each.getValue().add(each.getKey().in(row));
            }
            if (news) {
                late.add(row);
            }
        }
        return reason;
    }

    @Override
    public List<Option> skips() {
        return rows.skips();
    }

    /** Words such as "start" and "end" need no advice, and a trial cannot be suspended. */
    @Override
    public @Nullable Boolean isFailure(String code) {
        Word word = codes == null ? null : codes.of(code);
        boolean suspended = table.kind() == LogKind.TRIALS && Word.of(code) == Word.SUSPENSION;
        boolean told = word == Word.FAILURE || (word != null && word.isSurvival() && !suspended);
        return told ? Boolean.valueOf(word == Word.FAILURE) : null;
    }

    /** Spreadsheets pair semicolons with decimal commas, and commas with decimal points. */
    @Override
    public @Nullable Character decimalMark(char separator, boolean looksGrouped) {
        boolean point = separator == '.';
        return switch (table.header().sheet().separator()) {
            case ";" -> looksGrouped == point ? Character.valueOf(',') : null;
            case "," -> point || looksGrouped ? Character.valueOf('.') : null;
            default -> point && !looksGrouped ? Character.valueOf('.') : null;
        };
    }

    @Override
    public boolean proposesToIgnore(Column column) {
        return survey.roles().isFree(column);
    }

    /** For a log of trials that could also be read as another kind. */
    public Optional<String> note() {
        if (table.kind() != LogKind.TRIALS || survey.purpose().plan() != null || survey.told() != null) {
            return Optional.empty();
        }
        boolean each = survey.has(LogRole.RESULT);
        Stream<Column> ages = TimeColumns.ages(survey).stream().filter(column -> !column.all(Dates::isClock));
        Stream<String> span = Stream.of("its start and end").filter(any -> each && TimeColumns.offersSpan(survey));
        return Stream.concat(ages.map(column -> "the times under " + column.quoted()), span)
                .map(what -> "each trial counts as one, however long it ran; to use " + what + ", add "
                        + Setting.KIND.to(each ? "lives" : "groups"))
                .findFirst();
    }

    /** The other readings, once the sheet has been read. Some matter only if this one has failures after its verdict. */
    public List<Rival> rivals(boolean laterFailures) {
        Survey seen = survey.on(survey.sample().with(late));
        List<Rival> all = new ArrayList<>(rows.rivals());
        all.addAll(ColumnRivals.of(seen));
        all.addAll(Rivals.of(seen, laterFailures));
        return all;
    }
}
