package org.planc.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;
import org.planc.language.ClauseKind;

/** Lays out a spec that has no errors. It moves white space and respells words, and keeps the order of all else. */
public final class Formatter {
    private final List<Line> lines = new ArrayList<>();
    private Line line = new Line(0, false);
    private int depth;
    private int lineEnds;

    /** Whether nothing but comments may follow on this line. */
    private boolean full;

    private Formatter() {}

    public static String format(Source source) {
        SpecLexer lexer = new WordLexer(source.text());
        Formatter formatter = new Formatter();
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            formatter.take(token);
        }
        formatter.endLine();
        return Line.render(formatter.lines);
    }

    private void take(Token token) {
        int type = token.getType();
        if (type == SpecLexer.NL) {
            endLine();
            lineEnds +=
                    (int) token.getText().chars().filter(each -> each == '\n').count();
            return;
        }
        boolean comment = token.getChannel() == Token.HIDDEN_CHANNEL;
        if (!comment && line.hasCode() && (full || type == SpecLexer.RBRACE)) {
            endLine();
        }
        if (line.isEmpty()) {
            line = new Line(depth, lineEnds > 1);
        }
        lineEnds = 0;
        if (comment) {
            line.comments.add(token.getText().lines().map(String::stripTrailing).collect(Collectors.joining("\n")));
            // A comment that spans lines also ends one.
            if (token.getText().indexOf('\n') >= 0) {
                endLine();
            }
        } else if (type == SpecLexer.LBRACE) {
            open();
        } else if (type == SpecLexer.RBRACE) {
            // Comments before the brace belong to the block.
            endLine();
            line = new Line(--depth, false);
            line.add(type, "}");
            full = true;
        } else {
            line.add(type, token.getText());
        }
    }

    /** A brace on a line of its own goes up to its heading, and the comments between them go into the block. */
    private void open() {
        depth++;
        if (line.hasCode()) {
            line.add(SpecLexer.LBRACE, "{");
            full = true;
            return;
        }
        endLine();
        int heading = lines.size() - 1;
        while (!lines.get(heading).hasCode()) {
            lines.get(heading--).depth++;
        }
        lines.get(heading).words.add("{");
        lines.get(heading).previous = SpecLexer.LBRACE;
    }

    private void endLine() {
        if (!line.isEmpty()) {
            lines.add(line);
        }
        line = new Line(depth, false);
        full = false;
    }

    /** One line of a formatted spec: its words, and the comments that follow them. */
    private static final class Line {
        private static final String INDENT = "  ";
        private static final Set<Integer> SUFFIXES =
                Set.of(SpecLexer.PERCENT, SpecLexer.PERMILLE, SpecLexer.COMMA, SpecLexer.DOT);
        private static final int COMMENT_COLUMN = 36;
        private static final int LAST_COMMENT_COLUMN = 60;

        private final List<String> words = new ArrayList<>();
        private final List<String> comments = new ArrayList<>();
        private final boolean afterBlank;
        private String code = "";
        private int depth;
        private int tokens;
        private int first;
        private int previous;
        private boolean interrupted;

        Line(int depth, boolean afterBlank) {
            this.depth = depth;
            this.afterBlank = afterBlank;
        }

        boolean hasCode() {
            return tokens > 0;
        }

        boolean isEmpty() {
            return tokens == 0 && comments.isEmpty();
        }

        void add(int type, String text) {
            first = tokens == 0 ? type : first;
            // At the top level, all but the opening keywords and `extends` are names.
            boolean naming = depth == 0 && tokens > 0 && first != SpecLexer.IMPORT && first != SpecLexer.LANGUAGE;
            int position = first == SpecLexer.ABSTRACT ? tokens - 1 : tokens;
            boolean name = naming && (first == SpecLexer.PACKAGE || position % 2 == 1);
            // The unit of a stress is the user's own, and its letter case matters.
            boolean stress = (type == SpecLexer.WORD || type == SpecLexer.LOG)
                    && (first == SpecLexer.ACCELERATION || first == SpecLexer.ARRHENIUS || first == SpecLexer.POWER);
            String word = name || stress ? text : respell(type, text);
            boolean joinsLeft = type == SpecLexer.SLASH ? previous != SpecLexer.NUMBER : SUFFIXES.contains(type);
            boolean joined =
                    comments.isEmpty() && (joinsLeft || previous == SpecLexer.DOT || previous == SpecLexer.SLASH);
            interrupted |= !comments.isEmpty();
            words.addAll(comments);
            comments.clear();
            words.add(joined ? words.remove(words.size() - 1) + word : word);
            previous = type;
            tokens++;
        }

        private static String respell(int type, String text) {
            return switch (type) {
                case SpecLexer.FIT -> "FIT";
                case SpecLexer.STRING -> straighten(text);
                default -> text.toLowerCase(Locale.ROOT).replace('\u2212', '-');
            };
        }

        /** Curly quotes around a string become straight ones. */
        private static String straighten(String quoted) {
            if (quoted.startsWith("\"") && quoted.endsWith("\"")) {
                return quoted;
            }
            return '"' + Values.unquote(quoted).replaceAll("\\\\(?=[\\\\\"\u201C\u201D]|\\z)|\"", "\\\\$0") + '"';
        }

        private boolean isRow() {
            return (first == SpecLexer.NUMBER || first == SpecLexer.AFTER) && !interrupted;
        }

        /** The width of {@code acceptable} or {@code unacceptable}, so that neighbouring levels start in one column; otherwise 0. */
        private int levelWidth() {
            String keyword = depth == 1 && hasCode() ? SyntaxErrors.keyword(first) : null;
            return keyword != null && ClauseKind.of(List.of(keyword)).isLevel() ? keyword.length() : 0;
        }

        static String render(List<Line> lines) {
            StringBuilder out = new StringBuilder();
            List<Line> run = new ArrayList<>();
            int[] widths = new int[0];
            for (int i = 0; i < lines.size(); i++) {
                Line line = lines.get(i);
                if (i > 0 && line.standsApartFrom(lines.get(i - 1))) {
                    append(run, out).append('\n');
                    run.clear();
                }
                if (line.depth == 1 && line.previous == SpecLexer.LBRACE) {
                    widths = widths(lines, i + 1);
                }
                boolean paired = line.levelWidth() > 0 && !line.interrupted;
                int keywordWidth = paired
                        ? Math.max(
                                lines.get(i - 1).levelWidth(), lines.get(i + 1).levelWidth())
                        : 0;
                line.layOut(line.isRow() ? widths : new int[] {keywordWidth});
                run.add(line);
            }
            return append(run, out).toString();
        }

        /** The comments beside a run of lines start in one column, but for those beside a very long line. */
        private static StringBuilder append(List<Line> run, StringBuilder out) {
            int column = run.stream()
                    .filter(line -> !line.comments.isEmpty() && line.width() < LAST_COMMENT_COLUMN - 1)
                    .mapToInt(line -> line.width() + 2)
                    .reduce(COMMENT_COLUMN, Math::max);
            for (Line line : run) {
                boolean beside = line.hasCode() && !line.comments.isEmpty();
                out.append(line.code).append(beside ? " ".repeat(Math.max(2, column - line.width())) : "");
                out.append(String.join(" ", line.comments)).append('\n');
            }
            return out;
        }

        private int width() {
            return code.codePointCount(0, code.length());
        }

        private boolean standsApartFrom(Line before) {
            if (before.previous == SpecLexer.LBRACE || first == SpecLexer.RBRACE) {
                return false;
            }
            boolean plan = depth == 0 && (first == SpecLexer.PLAN || first == SpecLexer.ABSTRACT);
            return afterBlank || (before.depth == 0 && before.hasCode() && (plan || before.first == SpecLexer.RBRACE));
        }

        /** Of the columns of the table that starts at this line. */
        private static int[] widths(List<Line> lines, int from) {
            int[] widths = new int[8];
            for (int i = from; lines.get(i).depth > 1; i++) {
                List<String> row = lines.get(i).isRow() ? lines.get(i).words : List.of();
                for (int column = 0; column < row.size(); column++) {
                    widths[column] = Math.max(widths[column], row.get(column).length());
                }
            }
            return widths;
        }

        /** Words go to the left of their columns, and numbers to the right. */
        private void layOut(int[] widths) {
            StringJoiner columns = new StringJoiner(" ");
            for (int column = 0; column < words.size(); column++) {
                String word = words.get(column);
                String padding = " ".repeat(Math.max(0, column < widths.length ? widths[column] - word.length() : 0));
                columns.add(Character.isLetter(word.charAt(0)) ? word + padding : padding + word);
            }
            code = INDENT.repeat(depth) + columns.toString().stripTrailing();
        }
    }
}
