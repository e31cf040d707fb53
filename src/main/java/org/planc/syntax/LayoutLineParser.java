package org.planc.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutBlock;
import org.planc.model.log.LayoutGlossary;
import org.planc.model.log.LayoutLine;
import org.planc.model.log.LayoutLine.Form;
import org.planc.model.log.LogRole;
import org.planc.syntax.Tree.Text;

/** Reads one line of a {@code log} block, by its form in {@link LayoutLine}. It reports the first mistake, and gives up. */
final class LayoutLineParser {
    static final List<LayoutLine> LINES = Stream.of(LayoutLine.values())
            .filter(line -> line != LayoutLine.KIND)
            .toList();
    static final List<String> ROLES =
            Stream.of(LogRole.values()).map(LogRole::spelling).toList();

    private static final int MOST_COLUMNS = 16_384;
    private static final Token END = new CommonToken(SpecLexer.NL, "");

    private final List<Token> tokens;
    private final SyntaxErrors errors;
    private final LayoutLine line;
    private int at;

    private LayoutLineParser(List<Token> tokens, SyntaxErrors errors, LayoutLine line) {
        this.tokens = tokens;
        this.errors = errors;
        this.line = line;
        this.at = words(line).size();
    }

    /** {@code log} and its kind. */
    static Optional<Clause.LogLine> heading(List<Token> tokens, SyntaxErrors errors) {
        if (tokens.size() > 1 && tokens.get(1).getType() == SpecLexer.SIZE) {
            errors.misspelt(tokens.get(0), "lot");
            return Optional.empty();
        }
        return new LayoutLineParser(tokens, errors, LayoutLine.KIND).read();
    }

    static Optional<Clause.LogLine> line(List<Token> tokens, SyntaxErrors errors) {
        Optional<LayoutLine> line =
                startedBy(tokens.stream().limit(3).map(Token::getText).toList());
        if (line.isEmpty()) {
            unknown(tokens, errors);
        }
        return line.flatMap(known -> new LayoutLineParser(tokens, errors, known).read());
    }

    /** The line with the most words that these start with. {@code row} stands for {@code rows}. */
    static Optional<LayoutLine> startedBy(List<String> written) {
        String start = String.join(" ", written).toLowerCase(Locale.ROOT).replaceFirst(" row\\b", " rows") + " ";
        return LINES.stream()
                .filter(line -> start.startsWith(line.words() + " "))
                .max(Comparator.comparingInt(line -> line.words().length()));
    }

    static List<String> words(LayoutLine line) {
        return List.of(line.words().split(" ", -1));
    }

    private Optional<Clause.LogLine> read() {
        List<Text> values = new ArrayList<>();
        boolean list = line.form() == Form.TEXTS || line.form() == Form.ROWS;
        do {
            int from = line.form() == Form.NOTHING ? 0 : at;
            String value = value();
            if (value == null) {
                return Optional.empty();
            }
            Span span = span(from, at - 1);
            Optional<String> fault = line.fault(line.setting().of(value));
            if (fault.isPresent()) {
                errors.report(
                        line.form() == Form.UNIT ? Code.UNKNOWN_UNIT : Code.OUT_OF_RANGE,
                        span,
                        line.form() == Form.ROWS
                                ? "rows are numbered from 1, and a range of them runs upwards"
                                : fault.get(),
                        like(line));
                return Optional.empty();
            }
            values.add(new Text(value, span));
        } while (list && take(SpecLexer.COMMA));
        if (at < tokens.size()) {
            expected((list ? "`,` or " : "") + (line == LayoutLine.KIND ? "`{`" : "the end of the line"));
            return Optional.empty();
        }
        return Optional.of(new Clause.LogLine(span(0, at - 1), line, List.copyOf(values)));
    }

    /** As an option has it; null once a mistake is reported. */
    private @Nullable String value() {
        return switch (line.form()) {
            case NOTHING -> "";
            case WORD -> oneOf(line.choices(), line == LayoutLine.KIND ? "a kind of log" : null);
            case UNIT -> isWord(next()) ? lower(tokens.get(at++)) : expected("a unit");
            case TEXT, TEXTS -> line == LayoutLine.IGNORE ? column() : text("text in double quotes");
            case ROWS -> {
                String first = number("a row's number");
                String last = first == null || !take(SpecLexer.TO) ? first : number("a row's number");
                yield last == null ? null : first + (last.equals(first) ? "" : "-" + last);
            }
            case COLUMN -> {
                String role = oneOf(ROLES, "a role");
                String column = role == null ? null : column();
                yield column == null
                        ? null
                        : Layout.Assignment.spelt(role + "=" + column)
                                .orElseThrow()
                                .option()
                                .text();
            }
        };
    }

    /** A noun names choices that are too many for the message itself. */
    private @Nullable String oneOf(List<String> choices, @Nullable String noun) {
        if (choices.contains(lower(next()))) {
            return lower(tokens.get(at++));
        }
        Optional<String> meant = Wording.nearest(lower(next()), choices);
        String all = Wording.either(choices.stream().map(Wording::quote).toList());
        if (isWord(next()) && meant.isPresent()) {
            errors.misspelt(next(), meant.get());
            return null;
        }
        return noun == null ? expected(all) : expected(noun, "write " + all);
    }

    private @Nullable String column() {
        return next().getType() == SpecLexer.NUMBER
                ? number("a column's number")
                : text("a heading in double quotes, or a column's number");
    }

    private @Nullable String text(String wanted) {
        return next().getType() == SpecLexer.STRING
                ? Values.unquote(tokens.get(at++).getText())
                : isWord(next()) && line != LayoutLine.SKIP_LABEL
                        ? expected(wanted, "write " + Wording.quote(LayoutBlock.quote(next().getText())))
                        : expected(wanted);
    }

    private @Nullable String number(String wanted) {
        String written = next().getText();
        if (line.form() != Form.ROWS && LayoutBlock.isNumber(written) && Integer.parseInt(written) > MOST_COLUMNS) {
            return expected(wanted + " up to " + MOST_COLUMNS);
        }
        if (line.form() == Form.ROWS ? written.matches("\\d+") : LayoutBlock.isNumber(written)) {
            at++;
            return written;
        }
        return written.matches("[\\d,]+,\\d+")
                ? expected(wanted, "put a space after each comma")
                : expected(wanted + ", counted from 1");
    }

    private @Nullable String expected(String wanted) {
        return expected(wanted, like(line));
    }

    private @Nullable String expected(String wanted, String help) {
        if (at >= tokens.size()) {
            errors.report(
                    Code.SYNTAX,
                    span(0, at - 1),
                    "expected " + wanted + " after "
                            + Wording.quote(span(0, at - 1).text()),
                    help);
        } else if (!errors.unclosed(next())) {
            errors.report(
                    Code.SYNTAX,
                    span(at, at),
                    "expected " + wanted + ", but found " + Wording.quote(next().getText()),
                    help);
        }
        return null;
    }

    private static void unknown(List<Token> tokens, SyntaxErrors errors) {
        Token first = tokens.get(0);
        Token second = tokens.size() > 1 ? tokens.get(1) : END;
        boolean dashes = first.getText().equals("-");
        String word = lower(dashes && tokens.size() > 2 ? tokens.get(2) : first);
        String named = word.equals("as")
                ? LayoutLine.KIND.name()
                : word.replace('-', '_').toUpperCase(Locale.ROOT);
        List<String> starts =
                LINES.stream().map(line -> words(line).get(0)).distinct().toList();
        String help = like(
                line -> words(line).get(0).equals(word) || line.setting().name().equals(named));
        Optional<String> meant = Wording.nearest(word, starts);
        Optional<Token> heading = tokens.stream()
                .skip(second.getText().equals("=") ? 2 : 1)
                .findFirst()
                .filter(token ->
                        token.getType() == SpecLexer.STRING || second.getText().equals("="));
        if (ROLES.contains(lower(first)) && (help == null || heading.isPresent())) {
            help = "write it like `column " + word + " "
                    + heading.map(token -> isWord(token) ? LayoutBlock.quote(token.getText()) : token.getText())
                            .orElse("\"Heading\"")
                    + "`";
        } else if (help == null && isWord(first) && meant.isPresent()) {
            errors.misspelt(first, meant.get());
            return;
        } else if (help == null && LayoutParser.startsClause(first, second)) {
            help = "a clause of the plan goes outside the braces of `log`";
        } else if (help == null) {
            help = "its lines start with "
                    + Wording.either(starts.stream().map(Wording::quote).toList());
        }
        if (!errors.unclosed(first)) {
            Span span = errors.span(first).through(errors.span(tokens.get(tokens.size() - 1)));
            errors.report(
                    Code.SYNTAX,
                    span,
                    dashes
                            ? "a `log` block has lines of its own, and takes no options of a command"
                            : "this is not a line of a `log` block",
                    help);
        }
    }

    /** With the other lines that start with its first word, since one of them may have been meant. */
    private static String like(LayoutLine line) {
        return requireNonNull(
                like(other -> words(other).get(0).equals(words(line).get(0))));
    }

    private static @Nullable String like(Predicate<LayoutLine> which) {
        List<String> examples = Stream.of(LayoutLine.values())
                .filter(which)
                .flatMap(line -> LayoutGlossary.examples(line).stream()
                        .map(value -> LayoutBlock.line(line, List.of(value)) + (line == LayoutLine.KIND ? " {" : "")))
                .map(Wording::quote)
                .toList();
        return examples.isEmpty() ? null : "write it like " + Wording.either(examples);
    }

    private Token next() {
        return at < tokens.size() ? tokens.get(at) : END;
    }

    private boolean take(int type) {
        boolean there = next().getType() == type;
        at += there ? 1 : 0;
        return there;
    }

    private Span span(int first, int last) {
        return errors.span(tokens.get(first)).through(errors.span(tokens.get(last)));
    }

    private static boolean isWord(Token token) {
        return token.getType() == SpecLexer.WORD || SyntaxErrors.keyword(token.getType()) != null;
    }

    private static String lower(Token token) {
        return token.getText().toLowerCase(Locale.ROOT);
    }
}
