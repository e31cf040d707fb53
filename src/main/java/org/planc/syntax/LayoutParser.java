package org.planc.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.log.LayoutLine;

/**
 * Finds the lines of a {@code log} block, and where it ends. Their words are those of {@link LayoutLine} and not of the grammar,
 * so none of them is reserved. A mistake costs only its own line.
 */
final class LayoutParser {
    private static final int MOST_VALUES = 5000;
    private static final Set<Integer> AFTER_A_PLAN = Set.of(
            Token.EOF, SpecLexer.PLAN, SpecLexer.ABSTRACT, SpecLexer.IMPORT, SpecLexer.PACKAGE, SpecLexer.LANGUAGE);

    private final TokenWindow tokens;
    private final SyntaxErrors errors;
    private final Token log;
    private final List<Clause.LogLine> lines = new ArrayList<>();

    /** The index of the last line end that was passed, where the grammar takes over if a brace is missing. */
    private int lineEnd;

    /** For tokens that have just passed the word {@code log}. */
    LayoutParser(TokenWindow tokens, SyntaxErrors errors) {
        this.tokens = tokens;
        this.errors = errors;
        this.log = tokens.LT(-1);
    }

    /** Reads up to the end of the block's last line. */
    Clause parse() {
        int errorsBefore = errors.count();
        List<Token> heading = new ArrayList<>(List.of(log));
        while (tokens.LA(1) != SpecLexer.NL && tokens.LA(1) != SpecLexer.LBRACE) {
            heading.add(next());
        }
        Span span = errors.span(log, heading.get(heading.size() - 1));
        LayoutLineParser.heading(heading, errors).ifPresent(lines::add);
        skipLineEnds();
        if (tokens.LA(1) == SpecLexer.LBRACE) {
            Token brace = next();
            if (!block()) {
                errors.neverClosed(brace);
            }
        } else {
            if (errors.count() == errorsBefore) {
                String help = "put its lines between braces, as in `"
                        + ClauseKind.LOG.examples().get(0) + "`";
                errors.at(span).error(Code.SYNTAX, "this `log` has no `{`").help(help);
            }
            if (hasItsOwnClosingBrace(SpecLexer.LOG)) {
                block();
            } else {
                tokens.seek(lineEnd);
            }
        }
        if (lines.stream().mapToInt(line -> line.values().size()).sum() > MOST_VALUES) {
            errors.at(span)
                    .error(Code.TOO_LARGE, "this block has more than %s values", MOST_VALUES)
                    .help("give rows as ranges, or skip them by their label");
        }
        Clause.Content content = errors.count() == errorsBefore ? new Clause.Log(lines) : Clause.Broken.REPORTED;
        return new Clause(ClauseKind.LOG, span, errors.span(tokens.lastWord()), List.of(), content);
    }

    /** Whether it was closed. If the next brace may be the plan's, a clause or that brace's indentation tells. */
    private boolean block() {
        boolean closed = hasItsOwnClosingBrace(Token.EOF);
        while (true) {
            boolean startsLine = skipLineEnds();
            Token first = tokens.LT(1);
            boolean brace = first.getType() == SpecLexer.RBRACE;
            boolean outside = brace
                    ? first.getCharPositionInLine() == 0 && log.getCharPositionInLine() > 0
                    : startsLine && startsClause(first, tokens.LT(2));
            if (first.getType() == Token.EOF || (outside && !closed)) {
                tokens.seek(lineEnd);
                return false;
            } else if (brace) {
                next();
                return true;
            }
            LayoutLineParser.line(restOfLine(), errors).ifPresent(lines::add);
        }
    }

    /**
     * Whether more of the plan follows the brace that would close this block. The search gives up at a token of a type, or in
     * deep blocks, so that many mistakes cannot each cause a search of the whole file.
     */
    private boolean hasItsOwnClosingBrace(int stop) {
        int start = tokens.index();
        int depth = 0;
        while (tokens.LA(1) != Token.EOF && tokens.LA(1) != stop && depth < 3 && depth + nesting() >= 0) {
            if (tokens.index() - start > TokenWindow.REACH) {
                break;
            }
            depth += nesting();
            next();
        }
        boolean closing = depth + nesting() < 0;
        if (closing) {
            do {
                next();
            } while (tokens.LA(1) == SpecLexer.NL);
        }
        boolean own = closing && !AFTER_A_PLAN.contains(tokens.LA(1));
        tokens.seek(start);
        return own;
    }

    /** Whether a line starts a clause or a plan. Only {@code lot} starts both a clause and a line of the block. */
    static boolean startsClause(Token first, Token second) {
        String keyword = String.valueOf(SyntaxErrors.keyword(first.getType()));
        return first.getType() == SpecLexer.LOT
                ? second.getType() == SpecLexer.SIZE
                : AFTER_A_PLAN.contains(first.getType())
                        || !ClauseKind.examplesStartingWith(keyword).isEmpty();
    }

    /** With any block that opens on it. */
    private List<Token> restOfLine() {
        List<Token> words = new ArrayList<>();
        int depth = 0;
        while (tokens.LA(1) != Token.EOF && (depth > 0 || tokens.LA(1) != SpecLexer.NL)) {
            depth += nesting();
            words.add(next());
            if (words.size() > TokenWindow.REACH) {
                errors.giveUp(errors.span(words.get(0)), "this line has more than " + TokenWindow.REACH + " words");
            }
        }
        return words;
    }

    private int nesting() {
        return tokens.LA(1) == SpecLexer.LBRACE ? 1 : tokens.LA(1) == SpecLexer.RBRACE ? -1 : 0;
    }

    private boolean skipLineEnds() {
        boolean any = tokens.LA(1) == SpecLexer.NL;
        while (tokens.LA(1) == SpecLexer.NL) {
            lineEnd = next().getTokenIndex();
        }
        return any;
    }

    private Token next() {
        Token token = tokens.LT(1);
        tokens.consume();
        return token;
    }
}
