package org.planc.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;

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
        SpecLexer lexer = new SpecLexer(CharStreams.fromString(source.text()));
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
            line.addComment(token.getText());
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
            lines.get(heading--).indent();
        }
        lines.get(heading).openBlock();
    }

    private void endLine() {
        if (!line.isEmpty()) {
            lines.add(line);
        }
        line = new Line(depth, false);
        full = false;
    }
}
