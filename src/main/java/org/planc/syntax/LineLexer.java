package org.planc.syntax;

import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;

/**
 * Gives the parser the words of a spec without its comments, and one token at the end of each line that has words. It supplies the
 * line ends that a reader sees but the text lacks: before a closing brace, at the end of the file, and inside a comment that spans
 * lines. The word {@code log} is a keyword only where a clause can start.
 */
final class LineLexer extends WordLexer {
    private @Nullable Token held;
    private boolean atLineStart = true;
    private boolean afterBrace;

    LineLexer(Source source) {
        super(source.text());
    }

    @Override
    public Token nextToken() {
        Token token = next();
        while (token.getChannel() != Token.DEFAULT_CHANNEL || (atLineStart && token.getType() == NL)) {
            token = next();
        }
        atLineStart = token.getType() == NL;
        afterBrace = token.getType() == LBRACE;
        return token;
    }

    private Token next() {
        Token token = held != null ? held : super.nextToken();
        held = null;
        if (token.getType() == OPEN_COMMENT) {
            // The rest of the file is inside it, and must not be reported line by line.
            getInputStream().seek(getInputStream().size());
        }
        if (token.getType() == LOG && !atLineStart && !afterBrace) {
            ((CommonToken) token).setType(WORD);
        }
        if (!atLineStart && endsLine(token)) {
            held = token;
            CommonToken lineEnd = new CommonToken(token);
            lineEnd.setType(NL);
            lineEnd.setChannel(Token.DEFAULT_CHANNEL);
            token = lineEnd;
        }
        return token;
    }

    private static boolean endsLine(Token token) {
        return token.getType() == RBRACE
                || token.getType() == Token.EOF
                || (token.getType() == BLOCK_COMMENT && token.getText().indexOf('\n') >= 0);
    }
}
