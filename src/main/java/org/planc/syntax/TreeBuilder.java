package org.planc.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.syntax.Tree.PlanNode;
import org.planc.syntax.Tree.Text;

/**
 * Parses a spec. Each line becomes part of the {@link Tree} as soon as it ends, and ANTLR's nodes for it are let go,
 * which keeps a table of 100,000 rows within a small heap.
 */
public final class TreeBuilder {
    private static final int LANGUAGE_VERSION = 1;
    private static final int MOST_CLAUSES = 10_000;

    private final SyntaxErrors errors;
    private final TokenWindow tokens;
    private final List<Text> imports = new ArrayList<>();
    private final List<PlanNode> plans = new ArrayList<>();
    private final List<Clause> clauses = new ArrayList<>();
    private final Set<Integer> directives = new HashSet<>();
    private @Nullable Text packageName;
    private ClauseBuilder clause;
    private @Nullable Clause log;
    private boolean newerLanguage;
    private int errorsBeforePlan;

    private TreeBuilder(Source source, Diagnostics diagnostics) {
        errors = new SyntaxErrors(source, diagnostics);
        tokens = new TokenWindow(source, errors);
        clause = new ClauseBuilder(errors);
    }

    /** The tree of all that could be read. Mistakes go to the diagnostics. */
    public static Tree parse(Source source, Diagnostics diagnostics) {
        TreeBuilder builder = new TreeBuilder(source, diagnostics);
        SpecParser parser = builder.new BuildingParser();
        parser.removeErrorListeners();
        parser.setErrorHandler(new Recovery(builder.errors));
        parser.spec();
        boolean readable = !builder.newerLanguage && !builder.errors.hasGivenUp();
        List<PlanNode> plans = readable ? List.copyOf(builder.plans) : List.of();
        return new Tree(source, builder.packageName, List.copyOf(builder.imports), plans);
    }

    private final class BuildingParser extends SpecParser {
        BuildingParser() {
            super(tokens);
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            super.enterRule(context, state, rule);
            if (rule == RULE_plan) {
                errorsBeforePlan = errors.count();
            } else if (rule == RULE_clause) {
                clause = new ClauseBuilder(errors);
            } else if (rule == RULE_layout) {
                log = new LayoutParser(tokens, errors).parse();
            }
        }

        @Override
        public void exitRule() {
            ParserRuleContext ended = getContext();
            super.exitRule();
            if (build(ended)) {
                Cancellation.current().check();
                getContext().removeLastChild();
            }
        }
    }

    /** Builds a rule that has just ended, if it is a whole line or plan. */
    private boolean build(ParserRuleContext ended) {
        boolean parsed = ended.exception == null;
        if (parsed && ended instanceof SpecParser.RowContext row) {
            clause.row(row);
        } else if (parsed && ended instanceof SpecParser.StageContext stage) {
            clause.stage(stage);
        } else if (ended instanceof SpecParser.ClauseContext line) {
            clauses.add(log != null ? log : clause.build(line, errors.span(tokens.lastWord())));
            log = null;
            if (clauses.size() > MOST_CLAUSES) {
                errors.giveUp(errors.span(line.getStart()), "this plan has more than " + MOST_CLAUSES + " clauses");
            }
        } else if (ended instanceof SpecParser.PlanContext plan) {
            plan(plan.header(), errors.span(tokens.LT(-1)));
            clauses.clear();
        } else if (parsed && ended instanceof SpecParser.DirectiveContext directive) {
            directive(directive);
        } else {
            return false;
        }
        return true;
    }

    private void plan(SpecParser.HeaderContext header, Span end) {
        boolean complete = header.exception == null;
        Text name = header.own == null ? new Text("", errors.span(header.getStart())) : name(header.own);
        Text parent = complete && header.parent != null ? name(header.parent) : null;
        boolean faulty = errors.count() > errorsBeforePlan;
        plans.add(new PlanNode(name, end, header.ABSTRACT() != null, parent, List.copyOf(clauses), faulty, complete));
    }

    private Text name(SpecParser.NameContext name) {
        return new Text(name.getStart().getText(), errors.span(name.getStart()));
    }

    private void directive(SpecParser.DirectiveContext directive) {
        Token first = directive.getStart();
        Token version = directive.version;
        if (directive.path != null) {
            imports.add(new Text(Values.unquote(directive.path.getText()), errors.span(directive.path)));
        } else if (!directives.add(first.getType())) {
            String why = "this file already has a `" + SyntaxErrors.keyword(first.getType()) + "` line";
            errors.at(first).error(Code.REPEATED_CLAUSE, why).help("keep one of them");
        } else if (version == null) {
            List<SpecParser.NameContext> parts = directive.name();
            String name = parts.stream().map(ParserRuleContext::getText).collect(Collectors.joining("."));
            packageName = new Text(name, errors.span(parts.get(0)).through(errors.span(parts.get(parts.size() - 1))));
        } else if (new Values(errors).number(version).compareTo(BigDecimal.valueOf(LANGUAGE_VERSION)) != 0) {
            newerLanguage = true;
            errors.at(version)
                    .error(
                            Code.LANGUAGE_VERSION,
                            "this planc reads language %s, not %s",
                            LANGUAGE_VERSION,
                            version.getText())
                    .help("use the planc that this spec was written for");
        }
    }
}
