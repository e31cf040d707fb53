package org.planc.syntax;

import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** The tokens of any text, with its comments. The word {@code second} is a keyword where a clause can start, and elsewhere a unit. */
class WordLexer extends SpecLexer {
    /** The line of the last token, or 0 if a clause can follow it. */
    private int openLine;

    WordLexer(String text) {
        super(CharStreams.fromString(text));
        removeErrorListeners();
    }

    @Override
    public Token nextToken() {
        Token token = super.nextToken();
        if (token.getType() == SECOND && token.getLine() == openLine) {
            ((CommonToken) token).setType(WORD);
        }
        if (token.getChannel() == Token.DEFAULT_CHANNEL) {
            openLine = token.getType() == LBRACE ? 0 : token.getLine();
        }
        return token;
    }
}
