package org.planc.log.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.table.Column;
import org.planc.log.table.Heading;
import org.planc.log.table.Purpose;
import org.planc.log.table.Roles;
import org.planc.log.table.Sample;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/**
 * What inference holds of a sheet so far. Each rule takes one of these and gives another.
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
        @Nullable LogKind kind) {
    private static final int MOST_CHOICES = 4;

    Survey as(LogKind found) {
        return new Survey(sample, said, purpose, stated, roles, found);
    }

    Survey with(Roles changed) {
        return new Survey(sample, said, purpose, stated, changed, kind);
    }

    Survey with(LogRole role, @Nullable Column column) {
        return with(roles.with(role, column));
    }

    Survey recast(LogRole from, LogRole to) {
        return with(roles.recast(from, to));
    }

    /** Whether the user leaves the kind open, or says that it is one of these. */
    boolean allows(LogKind... kinds) {
        return said.kind() == null || List.of(kinds).contains(said.kind());
    }

    boolean isForTrials() {
        return purpose.is(Requirement::isPassFail);
    }

    /** The likelier decimal mark. It serves only to compare sizes. */
    char mark() {
        return sample.mark(said);
    }

    boolean has(LogRole... any) {
        return Stream.of(any).anyMatch(roles::has);
    }

    @Nullable
    Column column(LogRole role) {
        return roles.columns().get(role);
    }

    Column required(LogRole role) {
        return requireNonNull(column(role));
    }

    boolean isStated(Column column) {
        return stated.isRead(column);
    }

    /** The columns that have no role yet and pass a test. */
    List<Column> free(Predicate<Column> test) {
        return sample.columns().stream()
                .filter(column -> roles.isFree(column) && test.test(column))
                .toList();
    }

    boolean anyFree(Predicate<Column> test) {
        return !free(test).isEmpty();
    }

    /** The column that has a role, or else those that could take it. So a role acts alike, however it is given. */
    List<Column> candidates(LogRole role, Predicate<Column> test) {
        return has(role) ? List.of(required(role)) : free(test);
    }

    boolean offers(LogRole role, Predicate<Column> test) {
        return !candidates(role, test).isEmpty();
    }

    /** Gives a role to the first column that passes a test, unless one has it already. */
    Survey first(LogRole role, Predicate<Column> test) {
        return with(role, candidates(role, test).stream().findFirst().orElse(null));
    }

    /** The same for the one with the best known heading. */
    Survey assign(LogRole role, Predicate<Column> test) {
        List<Column> fit = candidates(role, test);
        Heading.Match best = fit.stream()
                .map(column -> column.heading.match())
                .min(Comparator.naturalOrder())
                .orElse(null);
        return choose(
                role,
                fit.stream().filter(column -> column.heading.match() == best).toList());
    }

    /** Gives a role to one of several equals, which is a doubt. Columns of failures may also add up. */
    Survey choose(LogRole role, List<Column> equals) {
        if (equals.size() < 2) {
            return with(role, equals.isEmpty() ? null : equals.get(0));
        }
        boolean failures = role == LogRole.FAILED || Roles.OUTCOMES.contains(role);
        List<Choice> choices = new ArrayList<>();
        for (Column column : equals.subList(0, Math.min(MOST_CHOICES, equals.size()))) {
            choices.add(choice(role, column, "it is " + column.quoted())
                    .and(equals.stream()
                            .filter(other -> other != column && (failures || role == LogRole.RELEVANT))
                            .map(other -> Setting.IGNORE.of(other.reference()))
                            .toList()));
        }
        if (failures) {
            choices.add(choice(role, equals.get(0), "the failures under each of them count")
                    .and(equals.stream()
                            .skip(1)
                            .map(other -> Roles.option(LogRole.MORE_FAILED, other))
                            .toList()));
        }
        throw doubt(
                Code.BAD_HEADER,
                equals.get(1),
                "more than one column could be `" + role.spelling() + "`",
                Doubt.Settled.IF_ALL_AGREE,
                choices);
    }

    Doubt doubt(Code code, @Nullable Column column, String question, Doubt.Settled settled, List<Choice> choices) {
        return new Doubt(
                code, sample.header().row(), column == null ? -1 : column.index(), question, "", settled, choices);
    }

    /** A column that has a bearing which planc cannot allow for. */
    Doubt cannotUse(Column column, String why, String help) {
        return new Doubt(
                Code.UNREAD_COLUMN,
                sample.header().row(),
                column.index(),
                why,
                help,
                Doubt.Settled.NEVER,
                List.of(ignoring(column)));
    }

    static Choice choice(LogRole role, Column column, String label) {
        return new Choice(label, Roles.option(role, column));
    }

    static Choice choice(LogKind kind, String label) {
        return new Choice(label, Setting.KIND.of(kind.spelling()));
    }

    static Choice ignoring(Column column) {
        return new Choice(column.quoted() + " has no bearing", Setting.IGNORE.of(column.reference()));
    }
}
