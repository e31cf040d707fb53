package org.planc.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;

/** The words of a text, for the tools that work on a spec as it is written. */
final class Tokens {
    private Tokens() {}

    /** With the comments. Any text has tokens, so nothing is reported. */
    static List<? extends Token> all(String text) {
        SpecLexer lexer = new SpecLexer(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        return lexer.getAllTokens();
    }

    static List<Token> withoutComments(String text) {
        List<Token> tokens = new ArrayList<>(all(text));
        tokens.removeIf(token -> token.getChannel() != Token.DEFAULT_CHANNEL);
        return tokens;
    }

    static Span span(Source source, Token token) {
        int length = token.getType() == SpecLexer.NL ? 0 : token.getStopIndex() - token.getStartIndex() + 1;
        return new Span(source, token.getLine(), token.getCharPositionInLine() + 1, length);
    }
}
