package org.planc.syntax;

import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;

/**
 * The tokens of a spec, of which only the latest are kept, so that millions of them fit a small heap. The file ends for the parser
 * once it is plain that it is not a spec.
 */
final class TokenWindow extends CommonTokenStream {
    /** How far a parser may go back. It is also the most words on a line, since those are all held until the line ends. */
    static final int REACH = 100_000;

    private final SyntaxErrors errors;
    private int lineStart;

    TokenWindow(Source source, SyntaxErrors errors) {
        super(new LineLexer(source));
        this.errors = errors;
    }

    @Override
    public void consume() {
        if (LA(1) == SpecLexer.NL) {
            lineStart = index() + 1;
        } else if (index() - lineStart >= REACH) {
            errors.giveUp(errors.span(LT(1)), "this line has more than " + REACH + " words");
        }
        super.consume();
        if (errors.hasGivenUp()) {
            tokenSource.getInputStream().seek(tokenSource.getInputStream().size());
        } else if (index() > 3 * REACH) {
            tokens.set(index() - 3 * REACH, null);
        }
    }

    /** The last token that was read, other than the end of a line. */
    Token lastWord() {
        int at = index() - 1;
        while (get(at).getType() == SpecLexer.NL) {
            at--;
        }
        return get(at);
    }
}
