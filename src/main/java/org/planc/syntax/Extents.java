package org.planc.syntax;

import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;

/** Where the clauses and plans of a spec end, which their spans do not say if they open a block. */
public final class Extents {
    private final Source source;
    private final List<Token> tokens;

    public Extents(Source source) {
        this.source = source;
        this.tokens = Tokens.withoutComments(source.text());
    }

    /** The last word of a clause, or the brace that closes its block. */
    public Span endOfClause(Span clause) {
        return Tokens.span(source, tokens.get(lastOf(clause)));
    }

    /** The brace that closes a plan; failing that, the last word of the file. */
    public Span endOfPlan(Span name) {
        int at = indexAt(name.line(), name.column());
        while (at + 1 < tokens.size() && tokens.get(at).getType() != SpecLexer.LBRACE) {
            at++;
        }
        return Tokens.span(source, tokens.get(closing(at)));
    }

    /** A clause as it is written, with any block, but with no comment. */
    public String withoutComments(Span clause) {
        StringBuilder text = new StringBuilder();
        int first = indexAt(clause.line(), clause.column());
        int last = lastOf(clause);
        for (int at = first; at <= last; at++) {
            Token token = tokens.get(at);
            if (at > first && token.getLine() > tokens.get(at - 1).getLine()) {
                text.append('\n');
            } else if (at > first && token.getStartIndex() > tokens.get(at - 1).getStopIndex() + 1) {
                text.append(' ');
            }
            text.append(token.getType() == SpecLexer.NL ? "" : token.getText());
        }
        return text.toString();
    }

    private int lastOf(Span clause) {
        int last = Math.max(0, indexAt(clause.line(), clause.column() + clause.length()) - 1);
        int first = indexAt(clause.line(), clause.column());
        int next = last + 1;
        if (tokens.get(first).getType() == SpecLexer.LOG
                || (tokens.get(first).getType() == SpecLexer.METHOD
                        && tokens.get(last).getType() == SpecLexer.TABLE)) {
            while (next < tokens.size()
                    && Set.of(SpecLexer.IN, SpecLexer.ACCEPTABLE, SpecLexer.UNACCEPTABLE, SpecLexer.NL)
                            .contains(tokens.get(next).getType())) {
                next++;
            }
        }
        return next < tokens.size() && tokens.get(next).getType() == SpecLexer.LBRACE ? closing(next) : last;
    }

    private int closing(int opening) {
        int depth = 0;
        for (int at = opening; at < tokens.size(); at++) {
            int type = tokens.get(at).getType();
            depth += type == SpecLexer.LBRACE ? 1 : type == SpecLexer.RBRACE ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return tokens.size() - 1;
    }

    /** That of the first word at or after a position. */
    private int indexAt(int line, int column) {
        int low = 0;
        int high = tokens.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            Token token = tokens.get(middle);
            if (token.getLine() < line || (token.getLine() == line && token.getCharPositionInLine() + 1 < column)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
