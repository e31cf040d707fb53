package org.planc.syntax;

import static org.planc.syntax.SyntaxErrors.isWord;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Layout;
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

    /** It is of the kind with the most words that it starts with. {@code row} stands for {@code rows}. */
    static Optional<Clause.LogLine> line(List<Token> tokens, SyntaxErrors errors) {
        String written = tokens.stream().limit(3).map(LayoutLineParser::lower).collect(Collectors.joining(" "));
        String start = written.replaceFirst(" row\\b", " rows") + " ";
        Optional<LayoutLine> line = LINES.stream()
                .filter(each -> start.startsWith(each.words() + " "))
                .max(Comparator.comparingInt(each -> each.words().length()));
        if (line.isEmpty()) {
            unknown(tokens, errors);
        }
        return line.flatMap(known -> new LayoutLineParser(tokens, errors, known).read());
    }

    static List<String> words(LayoutLine line) {
        return List.of(line.words().split(" ", -1));
    }

    private Optional<Clause.LogLine> read() {
        List<Text> values = new ArrayList<>();
        boolean list = line.form() == Form.TEXTS || line.form() == Form.ROWS;
        try {
            do {
                values.add(checkedValue());
            } while (list && take(SpecLexer.COMMA));
            if (at < tokens.size()) {
                throw expected((list ? "`,` or " : "") + (line == LayoutLine.KIND ? "`{`" : "the end of the line"));
            }
            return Optional.of(new Clause.LogLine(spanFrom(0), line, List.copyOf(values)));
        } catch (ParseCancellationException reported) {
            return Optional.empty();
        }
    }

    private Text checkedValue() {
        int from = line.form() == Form.NOTHING ? 0 : at;
        String value = value();
        Optional<String> fault = line.fault(line.setting().of(value));
        if (fault.isEmpty()) {
            return new Text(value, spanFrom(from));
        }
        Code code = line.form() == Form.UNIT ? Code.UNKNOWN_UNIT : Code.OUT_OF_RANGE;
        String why =
                line.form() == Form.ROWS ? "rows are numbered from 1, and a range of them runs upwards" : fault.get();
        errors.at(spanFrom(from)).error(code, why).help(like(line));
        throw new ParseCancellationException();
    }

    /** As an option has it. */
    private String value() {
        return switch (line.form()) {
            case NOTHING -> "";
            case WORD -> oneOf(line.choices(), line == LayoutLine.KIND ? "a kind of log" : null);
            case UNIT -> {
                if (!isWord(next())) {
                    throw expected("a unit");
                }
                yield lower(tokens.get(at++));
            }
            case COUNT -> {
                if (next().getType() != SpecLexer.NUMBER) {
                    throw expected("a number of units");
                }
                yield tokens.get(at++).getText();
            }
            case TEXT, TEXTS -> line == LayoutLine.IGNORE ? column() : text("text in double quotes");
            case ROWS -> {
                String first = number("a row's number");
                String last = take(SpecLexer.TO) ? number("a row's number") : first;
                yield last.equals(first) ? first : first + "-" + last;
            }
            case COLUMN -> {
                String assignment = oneOf(ROLES, "a role") + "=" + column();
                yield Layout.Assignment.spelt(assignment).orElseThrow().option().text();
            }
        };
    }

    /** A noun names choices that are too many for the message itself. */
    private String oneOf(List<String> choices, @Nullable String noun) {
        if (choices.contains(lower(next()))) {
            return lower(tokens.get(at++));
        } else if (errors.slip(next(), choices).isPresent()) {
            throw new ParseCancellationException();
        }
        String all = SyntaxErrors.oneOf(choices);
        throw noun == null ? expected(all) : expected(noun, "write " + all);
    }

    private String column() {
        return next().getType() == SpecLexer.NUMBER
                ? number("a column's number")
                : text("a heading in double quotes, or a column's number");
    }

    private String text(String wanted) {
        if (next().getType() == SpecLexer.STRING) {
            return Values.unquote(tokens.get(at++).getText());
        }
        throw isWord(next()) && line != LayoutLine.SKIP_LABEL
                ? expected(wanted, "write " + Wording.quote(LayoutLine.quote(next().getText())))
                : expected(wanted);
    }

    private String number(String wanted) {
        String written = next().getText();
        if (line.form() != Form.ROWS && Layout.isNumber(written) && Integer.parseInt(written) > MOST_COLUMNS) {
            throw expected(wanted + " up to " + MOST_COLUMNS);
        } else if (line.form() == Form.ROWS ? written.matches("\\d+") : Layout.isNumber(written)) {
            return tokens.get(at++).getText();
        }
        throw written.matches("[\\d,]+,\\d+")
                ? expected(wanted, "put a space after each comma")
                : expected(wanted + ", counted from 1");
    }

    private ParseCancellationException expected(String wanted) {
        return expected(wanted, like(line));
    }

    /** Reports what should come next, and gives what to throw to give up the line. */
    private ParseCancellationException expected(String wanted, String help) {
        boolean ended = at >= tokens.size();
        if (ended || !errors.unclosed(next())) {
            Span span = ended ? spanFrom(0) : errors.span(next());
            String why = ended ? "expected %s after `%s`" : "expected %s, but found `%s`";
            errors.at(span)
                    .error(Code.SYNTAX, why, wanted, ended ? span.text() : next().getText())
                    .help(help);
        }
        return new ParseCancellationException();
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
        List<String> examples = examples(
                line -> words(line).get(0).equals(word) || line.setting().name().equals(named));

        boolean assigns = second.getText().equals("=");
        Token heading = assigns && tokens.size() > 2 ? tokens.get(2) : second;
        boolean headed = assigns ? tokens.size() > 2 : second.getType() == SpecLexer.STRING;
        String help;
        if (ROLES.contains(lower(first)) && (examples.isEmpty() || headed)) {
            String quoted = isWord(heading) ? LayoutLine.quote(heading.getText()) : heading.getText();
            help = "write it like `column " + word + " " + (headed ? quoted : "\"Heading\"") + "`";
        } else if (!examples.isEmpty()) {
            help = SyntaxErrors.like(examples);
        } else if (errors.slip(first, starts).isPresent()) {
            return;
        } else if (LayoutParser.startsClause(first, second)) {
            help = "a clause of the plan goes outside the braces of `log`";
        } else {
            help = "its lines start with " + SyntaxErrors.oneOf(starts);
        }
        if (!errors.unclosed(first)) {
            String why = dashes
                    ? "a `log` block has lines of its own, and takes no options of a command"
                    : "this is not a line of a `log` block";
            errors.at(errors.span(first, tokens.get(tokens.size() - 1)))
                    .error(Code.SYNTAX, why)
                    .help(help);
        }
    }

    /** With the other lines that start with its first word, since one of them may have been meant. */
    private static String like(LayoutLine line) {
        String start = words(line).get(0);
        return SyntaxErrors.like(examples(other -> words(other).get(0).equals(start)));
    }

    private static List<String> examples(Predicate<LayoutLine> which) {
        return Stream.of(LayoutLine.values())
                .filter(which)
                .flatMap(line -> line.examples().stream()
                        .map(value -> line.text(List.of(value)) + (line == LayoutLine.KIND ? " {" : "")))
                .toList();
    }

    private Token next() {
        return at < tokens.size() ? tokens.get(at) : END;
    }

    private boolean take(int type) {
        boolean there = next().getType() == type;
        at += there ? 1 : 0;
        return there;
    }

    /** From a token to the last one that was read. */
    private Span spanFrom(int first) {
        return errors.span(tokens.get(first), tokens.get(at - 1));
    }

    private static String lower(Token token) {
        return token.getText().toLowerCase(Locale.ROOT);
    }
}
