package org.planc.syntax;

import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.planc.diagnostic.Code;

/**
 * Keeps the parser going after a mistake, so that one run finds them all and none causes another. A misspelt keyword is
 * read as the keyword, a missing brace as present, and any other mistake costs the rest of its line.
 */
final class Recovery extends DefaultErrorStrategy {
    private final SyntaxErrors errors;

    /** The token before which a closing brace was last supplied. */
    private int closedAt = -1;

    Recovery(SyntaxErrors errors) {
        this.errors = errors;
    }

    /** Called before every choice, when the parser still knows all the words that could come next. */
    @Override
    public void sync(Parser parser) {
        ParserRuleContext context = parser.getContext();
        while (!parser.isExpectedToken(next(parser)) && !isBlock(context) && !repair(parser)) {
            // In a list of lines, an example is shown of one that starts like this. Any other rule gives up its line.
            int example = switch (context.getRuleIndex()) {
                case SpecParser.RULE_statements, SpecParser.RULE_clauses -> SpecLexer.PLAN;
                case SpecParser.RULE_rows -> SpecLexer.NUMBER;
                case SpecParser.RULE_laws -> SpecLexer.ARRHENIUS;
                default -> throw mistake(parser);
            };
            if (endsUnclosedBlock(parser)) {
                return;
            }
            errors.unexpected(parser, example);
            if (next(parser) == SpecLexer.RBRACE) {
                parser.getInputStream().consume();
            }
            skipLine(parser);
        }
    }

    @Override
    public Token recoverInline(Parser parser) {
        Token token = parser.getCurrentToken();
        ParserRuleContext context = parser.getContext();
        TerminalNode opening = context.getToken(SpecLexer.LBRACE, 0);
        if (opening != null) {
            if (!(opening instanceof ErrorNode)) {
                errors.neverClosed(opening.getSymbol());
            }
            closedAt = token.getTokenIndex();
        } else if (context instanceof SpecParser.PlanContext plan) {
            if (plan.header().exception == null) {
                errors.at(plan.header().getStop())
                        .error(Code.SYNTAX, "this plan has no `{`")
                        .help("add `{` to this line");
            }
        } else if (token.getTokenIndex() != closedAt) {
            if (!repair(parser)) {
                throw mistake(parser);
            }
            return parser.consume();
        }
        return getMissingSymbol(parser);
    }

    @Override
    public void reportError(Parser parser, RecognitionException failure) {
        // Reported where it was thrown, which knows more.
    }

    @Override
    public void recover(Parser parser, RecognitionException failure) {
        ParserRuleContext context = parser.getContext();
        if (context instanceof SpecParser.HeaderContext) {
            while (next(parser) != SpecLexer.LBRACE && next(parser) != SpecLexer.NL && next(parser) != Token.EOF) {
                parser.getInputStream().consume();
            }
        } else if (isLine(context)) {
            skipLine(parser);
        } else {
            throw failure;
        }
    }

    private boolean repair(Parser parser) {
        IntervalSet expected = parser.getExpectedTokens();
        // Many short words are near `log`, and `lot` is one of them.
        if (parser.getInputStream().LA(3) != SpecLexer.LBRACE) {
            expected = expected.subtract(IntervalSet.of(SpecLexer.LOG));
        }
        return errors.respell(parser.getCurrentToken(), expected);
    }

    private RecognitionException mistake(Parser parser) {
        ParserRuleContext line = parser.getContext();
        while (!isLine(line)) {
            line = line.getParent();
        }
        errors.unexpected(parser, line.getStart().getType());
        return new InputMismatchException(parser);
    }

    /** Whether the next line belongs to an outer block, so that this one must lack its brace. */
    private static boolean endsUnclosedBlock(Parser parser) {
        int type = next(parser);
        ParserRuleContext context = parser.getContext();
        IntervalSet clauses = parser.getATN().nextTokens(parser.getATN().ruleToStartState[SpecParser.RULE_clause]);
        boolean afterPlan = type == Token.EOF || type == SpecLexer.PLAN || type == SpecLexer.ABSTRACT;
        boolean afterInnerBlock = clauses.contains(type) && !(context instanceof SpecParser.ClausesContext);
        return !(context instanceof SpecParser.StatementsContext) && (afterPlan || afterInnerBlock);
    }

    /** Skips to the next line, and over any block that opens on this one. */
    private static void skipLine(Parser parser) {
        int depth = 0;
        boolean ended = false;
        while (!ended && next(parser) != Token.EOF && (depth > 0 || next(parser) != SpecLexer.RBRACE)) {
            depth += next(parser) == SpecLexer.LBRACE ? 1 : next(parser) == SpecLexer.RBRACE ? -1 : 0;
            ended = depth == 0 && next(parser) == SpecLexer.NL;
            parser.getInputStream().consume();
        }
    }

    private static int next(Parser parser) {
        return parser.getInputStream().LA(1);
    }

    private static boolean isBlock(ParserRuleContext context) {
        return context instanceof SpecParser.PlanContext
                || context instanceof SpecParser.ProductContext
                || (context instanceof SpecParser.TableContext table && table.LBRACE() != null);
    }

    private static boolean isLine(ParserRuleContext context) {
        return context instanceof SpecParser.DirectiveContext
                || context instanceof SpecParser.HeaderContext
                || context instanceof SpecParser.ClauseContext
                || context instanceof SpecParser.RowContext
                || context instanceof SpecParser.StageContext
                || context instanceof SpecParser.LawLineContext;
    }
}
