package org.planc;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing that a user should put right. Two are equal if they say the same of the same place. */
public final class Diagnostic {
    final org.planc.diagnostic.Diagnostic found;

    Diagnostic(org.planc.diagnostic.Diagnostic found) {
        this.found = found;
    }

    /** {@return true for an error, which stops all output, and false for a warning} */
    public boolean isError() {
        return found.isError();
    }

    /** {@return its kind, such as {@code risk-exceeded}} Codes keep their spellings; messages may change. */
    public String code() {
        return found.code().spelling();
    }

    /** {@return the file, by the path that led to it} */
    public String file() {
        return found.span().source().name();
    }

    /** {@return the line or row, from 1} */
    public int line() {
        return found.span().line();
    }

    /** {@return the column, from 1, in code points} */
    public int column() {
        return found.span().column();
    }

    /** {@return the line on which the text at fault ends} */
    public int endLine() {
        return line();
    }

    /** {@return the column just after the text at fault; the same as its column if it is only a position} */
    public int endColumn() {
        return column() + found.span().length();
    }

    /** {@return what is wrong} It may quote the user's text as it stands: see {@link Planc#printable}. */
    public String message() {
        return found.message();
    }

    /** {@return the plan that it concerns, if it points at a clause that the plan inherits} */
    public Optional<String> plan() {
        return Optional.ofNullable(found.plan());
    }

    /** {@return the fix} */
    public String help() {
        return found.help();
    }

    /** {@return the answers, if it is a question about a log} */
    public List<Choice> choices() {
        return found.choices().stream().map(Choice::of).toList();
    }

    /** {@return the lines that the command line prints, with the excerpt and its caret} */
    @Override
    public String toString() {
        return found.render();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Diagnostic that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
