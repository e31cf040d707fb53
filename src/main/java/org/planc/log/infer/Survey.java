package org.planc.log.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Binding;
import org.planc.log.schema.Column;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Roles;
import org.planc.log.schema.Sample;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/**
 * What inference holds of a sheet so far. Each rule takes one of these and gives another. A clue is a test of a column.
 *
 * @param said what the user says
 * @param stated the roles that the user gives
 * @param kind absent until a rule has found it
 */
record Survey(
        Sample sample,
        Layout said,
        Purpose purpose,
        Roles stated,
        Roles roles,
        @Nullable LogKind kind) implements Binding {
    private static final int MOST_CHOICES = 4;

    Survey stating(Roles told) {
        return new Survey(sample, said, purpose, told, roles, kind);
    }

    /** The same, for a larger sample of the sheet. */
    Survey on(Sample larger) {
        return new Survey(larger, said, purpose, stated.on(larger), roles.on(larger), kind);
    }

    Survey as(LogKind found) {
        return new Survey(sample, said, purpose, stated, roles, found);
    }

    Survey with(Roles changed) {
        return new Survey(sample, said, purpose, stated, changed, kind);
    }

    Survey with(LogRole role, @Nullable Column column) {
        return with(roles.with(role, column));
    }

    Survey without(List<LogRole> some) {
        return with(roles.without(some));
    }

    Survey recast(LogRole from, LogRole to) {
        return with(roles.recast(from, to));
    }

    /** The kind that the user says it is. */
    @Nullable
    LogKind told() {
        return said.kind();
    }

    /** Whether the user leaves the kind open, or says that it is one of these. */
    boolean allows(LogKind... kinds) {
        return told() == null || List.of(kinds).contains(told());
    }

    boolean picksLots() {
        return said.has(Setting.LOT) || said.has(Setting.EACH_LOT);
    }

    boolean isStated(Column column) {
        return stated.isRead(column);
    }

    /** The places of the rows in each column's cells. */
    IntStream rows() {
        return IntStream.range(0, sample.rows().size());
    }

    /** The columns that have no role yet and fit a clue. */
    List<Column> free(Predicate<Column> clue) {
        return sample.columns().stream().filter(clue.and(roles::isFree)).toList();
    }

    boolean anyFree(Predicate<Column> clue) {
        return !free(clue).isEmpty();
    }

    /** The column that has a role, or else those that could take it. So a role acts alike, however it is given. */
    List<Column> candidates(LogRole role, Predicate<Column> clue) {
        return has(role) ? List.of(required(role)) : free(clue);
    }

    boolean offers(LogRole role, Predicate<Column> clue) {
        return has(role) || anyFree(clue);
    }

    /** Gives a role to the first column that fits a clue, unless one has it already. */
    Survey first(LogRole role, Predicate<Column> clue) {
        return offers(role, clue) ? with(role, candidates(role, clue).get(0)) : this;
    }

    /** The same for the one with the best known heading. */
    Survey assign(LogRole role, Predicate<Column> clue) {
        return choose(role, bestKnown(candidates(role, clue)));
    }

    /** Of several that are known equally well, the first has it. */
    Survey firstBestKnown(LogRole role, List<Column> fit) {
        return fit.isEmpty() ? this : with(role, bestKnown(fit).get(0));
    }

    private static List<Column> bestKnown(List<Column> fit) {
        Predicate<Column> best =
                it -> fit.stream().allMatch(other -> it.heading.match().compareTo(other.heading.match()) <= 0);
        return fit.stream().filter(best).toList();
    }

    /** Those that fit a clue, if any does. */
    static <T> List<T> narrowed(List<T> all, Predicate<T> clue) {
        return all.stream().anyMatch(clue) ? all.stream().filter(clue).toList() : all;
    }

    /** Gives a role to one of several equals, which is a doubt. Columns of failures may also add up. */
    Survey choose(LogRole role, List<Column> equals) {
        if (equals.size() < 2) {
            return with(role, equals.isEmpty() ? null : equals.get(0));
        }
        boolean failures = role == LogRole.FAILED || Roles.OUTCOMES.contains(role);
        List<Choice> choices = new ArrayList<>();
        Choice all = equals.get(0).as(role, "the failures under each of them count");
        for (Column column : equals) {
            Choice alone = column.as(role, "it is " + column.quoted());
            for (Column other : (failures || role == LogRole.RELEVANT) ? equals : List.<Column>of()) {
                alone = other == column ? alone : alone.and(other.unread());
            }
            choices.addAll(choices.size() < MOST_CHOICES ? List.of(alone) : List.of());
            all = column == equals.get(0) ? all : all.and(column.as(LogRole.MORE_FAILED));
        }
        choices.addAll(failures ? List.of(all) : List.of());
        String text = "more than one column could be `" + role.spelling() + "`";
        throw ask(Code.BAD_HEADER, equals.get(1), text, "", choices).settled(Doubt.Settled.IF_ALL_AGREE);
    }

    /** A question about a column, or with none about the header. */
    Doubt ask(Code code, @Nullable Column column, String text, String help, List<Choice> choices) {
        return Doubt.at(code, sample.header().row(), column == null ? -1 : column.index(), text, help, choices);
    }

    /** A question that needs no answer if all its choices come to the same. */
    Doubt askUnlessAlike(Code code, Column column, String text, Choice... choices) {
        return ask(code, column, text, "", List.of(choices)).settled(Doubt.Settled.IF_ALL_AGREE);
    }

    Doubt askKind(Column column, String text, Choice... choices) {
        return askUnlessAlike(Code.AMBIGUOUS_KIND, column, text, choices);
    }

    /** Refuses a column that has a bearing which planc cannot allow for. Its heading takes the place of {@code %s}. */
    void refuse(Predicate<Column> clue, String why, String help) {
        for (Column column : free(clue)) {
            throw ask(Code.UNREAD_COLUMN, column, why.replace("%s", column.quoted()), help, List.of(column.ignored()));
        }
    }

    static Choice asKind(LogKind kind, String label) {
        return new Choice(label, Setting.KIND.of(kind.spelling()));
    }
}
