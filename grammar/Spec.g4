/*
 * The planc spec language, version 1. docs/language.md explains each clause.
 *
 * One token of look-ahead decides every choice. That is what lets a syntax error list the words
 * that could stand where it points, so keep it that way.
 *
 * LineLexer supplies an NL before each `}` and at the end of the file, so a clause always ends in one.
 * It also makes `log` a plain word wherever no clause can start, since a stress may have that unit.
 * WordLexer does the same for `second`, which is a unit of time.
 * Units are plain words, and numbers are lexed generously: later stages can then say what is wrong.
 */
grammar Spec;

options { caseInsensitive = true; }

spec       : statements EOF ;
statements : (directive | plan | NL)* ;

directive
    : ( LANGUAGE version=NUMBER
      | PACKAGE name (DOT name)*
      | IMPORT path=STRING
      ) NL
    ;

plan    : header NL* LBRACE clauses RBRACE ;
header  : ABSTRACT? PLAN own=name (EXTENDS parent=name)? ;
clauses : (clause | NL)* ;

clause
    : ( (ACCEPTABLE | UNACCEPTABLE) level
      | DISCRIMINATION RATIO NUMBER
      | MODEL (EXPONENTIAL | BINOMIAL | HYPERGEOMETRIC | WEIBULL SHAPE NUMBER | LOGNORMAL SIGMA NUMBER)
      | ((PRODUCER | CONSUMER) RISK | POSTERIOR? CONFIDENCE) probability
      | METHOD method
      | MINIMIZE (EXPECTED | WORST CASE | AT level | OVER PRIOR)
      | TRUNCATE (NEVER | STANDARD | AT limit (OR limit)?)
      | ALLOW NUMBER failures
      | SECOND CHANCE probability?
      | INSPECT (EVERY quantity | AT points | NUMBER (TIMES | TIME))
      | CONTINUE AFTER quantity AND NUMBER failures
      | LOT SIZE NUMBER
      | UNITS (NUMBER | AUTO) (REPLACED | REPAIRED WITHIN quantity | NOT REPLACED)
      | MIN (EXPOSURE | DURATION) quantity
      | MAX DURATION quantity
      | ACCELERATION (NUMBER | law | product)
      | PRIOR prior
      | DUTY CYCLE probability
      | COST NUMBER PER (UNIT unit? | unit)
      | RESOLUTION quantity
      | REQUIRE TRUE RISKS
      | LOG layout
      | (TITLE | NOTE | CONTRACT | REVISION | BUYER | SUPPLIER | FAILURE DEFINITION) STRING
      ) NL
    ;

level
    : (MTBF | MTTF | (CHARACTERISTIC | PERCENTILE) LIFE) quantity
    | FAILURE RATE rate=NUMBER (FIT | (SLASH | PER) per=NUMBER? unit)
    | RELIABILITY probability (AT quantity)?
    | FRACTION probability
    ;

method
    : WALD (CORRECTED | CALIBRATED)?
    | OC SLOPE
    | OPTIMAL
    | FIXED (DURATION | SAMPLE | FAILURES | CALENDAR)
    | CURTAILED
    | STANDARD STRING
    | table
    ;

table : TABLE (IN (ACCEPTABLE | UNACCEPTABLE))? NL* LBRACE rows RBRACE ;
rows  : (row | stage | NL)* ;
row   : NUMBER failures ( ACCEPT accept=quantity (REJECT reject=quantity)?
                        | REJECT reject=quantity ACCEPT accept=quantity
                        ) NL ;
stage : AFTER quantity ( ACCEPT accept=NUMBER (REJECT reject=NUMBER)?
                       | REJECT reject=NUMBER (ACCEPT accept=NUMBER)?
                       )? NL ;

product : LBRACE laws RBRACE ;
laws    : (lawLine | NL)* ;
lawLine : law NL ;
law     : (ARRHENIUS NUMBER unit? | POWER NUMBER) FROM use=stress TO test=stress | FACTOR NUMBER ;
stress  : NUMBER PERCENT? (unit (SLASH unit)?)? ;

// KIND { LINES }. LayoutParser reads it here, from the table of lines in LayoutLine.
layout : ;

prior : NUMBER failures IN quantity | MEDIAN level AND probability BETTER THAN level ;

points      : quantity ((COMMA | AND) quantity)* ;
limit       : NUMBER (failures | PERCENT OF STANDARD | unit)? | MAX DURATION ;
failures    : FAILURES | FAILURE ;
quantity    : NUMBER unit? ;
unit        : WORD | MIN | CYCLE ;
probability : NUMBER (PERCENT | PERMILLE | PPM)? ;

// Any word, keywords included.
name : ~(NL | NUMBER | STRING | LBRACE | RBRACE | DOT | COMMA | SLASH | PERCENT | PERMILLE | OPEN_STRING | OPEN_COMMENT | OTHER) ;

ABSTRACT       : 'abstract' ;
ACCELERATION   : 'acceleration' ;
ACCEPT         : 'accept' ;
ACCEPTABLE     : 'acceptable' ;
AFTER          : 'after' ;
ALLOW          : 'allow' ;
AND            : 'and' ;
ARRHENIUS      : 'arrhenius' ;
AT             : 'at' ;
AUTO           : 'auto' ;
BETTER         : 'better' ;
BINOMIAL       : 'binomial' ;
BUYER          : 'buyer' ;
CALENDAR       : 'calendar' ;
CALIBRATED     : 'calibrated' ;
CASE           : 'case' ;
CHANCE         : 'chance' ;
CHARACTERISTIC : 'characteristic' ;
CONFIDENCE     : 'confidence' ;
CONSUMER       : 'consumer' ;
CONTINUE       : 'continue' ;
CONTRACT       : 'contract' ;
CORRECTED      : 'corrected' ;
COST           : 'cost' ;
CURTAILED      : 'curtailed' ;
CYCLE          : 'cycle' ;
DEFINITION     : 'definition' ;
DISCRIMINATION : 'discrimination' ;
DURATION       : 'duration' ;
DUTY           : 'duty' ;
EVERY          : 'every' ;
EXPECTED       : 'expected' ;
EXPONENTIAL    : 'exponential' ;
EXPOSURE       : 'exposure' ;
EXTENDS        : 'extends' ;
FACTOR         : 'factor' ;
FAILURE        : 'failure' ;
FAILURES       : 'failures' ;
FIT            : 'fit' ;
FIXED          : 'fixed' ;
FRACTION       : 'fraction' ;
FROM           : 'from' ;
HYPERGEOMETRIC : 'hypergeometric' ;
IMPORT         : 'import' ;
IN             : 'in' ;
INSPECT        : 'inspect' ;
LANGUAGE       : 'language' ;
LIFE           : 'life' ;
LOG            : 'log' ;
LOGNORMAL      : 'lognormal' ;
LOT            : 'lot' ;
MAX            : 'max' ;
MEDIAN         : 'median' ;
METHOD         : 'method' ;
MIN            : 'min' ;
MINIMIZE       : 'minimize' ;
MODEL          : 'model' ;
MTBF           : 'mtbf' ;
MTTF           : 'mttf' ;
NEVER          : 'never' ;
NOT            : 'not' ;
NOTE           : 'note' ;
OC             : 'oc' ;
OF             : 'of' ;
OPTIMAL        : 'optimal' ;
OR             : 'or' ;
OVER           : 'over' ;
PACKAGE        : 'package' ;
PER            : 'per' ;
PLAN           : 'plan' ;
POSTERIOR      : 'posterior' ;
POWER          : 'power' ;
PPM            : 'ppm' ;
PRIOR          : 'prior' ;
PRODUCER       : 'producer' ;
RATE           : 'rate' ;
RATIO          : 'ratio' ;
REJECT         : 'reject' ;
RELIABILITY    : 'reliability' ;
REPAIRED       : 'repaired' ;
REPLACED       : 'replaced' ;
REQUIRE        : 'require' ;
RESOLUTION     : 'resolution' ;
REVISION       : 'revision' ;
RISK           : 'risk' ;
RISKS          : 'risks' ;
SAMPLE         : 'sample' ;
SECOND         : 'second' ;
SHAPE          : 'shape' ;
SIGMA          : 'sigma' ;
SIZE           : 'size' ;
SLOPE          : 'slope' ;
STANDARD       : 'standard' ;
SUPPLIER       : 'supplier' ;
TABLE          : 'table' ;
THAN           : 'than' ;
TIME           : 'time' ;
TIMES          : 'times' ;
TITLE          : 'title' ;
TO             : 'to' ;
TRUE           : 'true' ;
TRUNCATE       : 'truncate' ;
UNACCEPTABLE   : 'unacceptable' ;
UNIT           : 'unit' ;
UNITS          : 'units' ;
WALD           : 'wald' ;
WEIBULL        : 'weibull' ;
WITHIN         : 'within' ;
WORST          : 'worst' ;

LBRACE   : '{' ;
RBRACE   : '}' ;
DOT      : '.' ;
COMMA    : ',' ;
SLASH    : '/' ;
PERCENT  : '%' ;
PERMILLE : '\u2030' ;

PERCENTILE : [bl] DIGIT+ ('.' DIGIT+)? ;
NUMBER     : SIGN? '.'? DIGIT (DIGIT | [_.] | ([,'\u2019] | SPACE) DIGIT)* ('e' SIGN? DIGIT+)? ;
WORD       : LETTER (LETTER | DIGIT | '-')* | [\u00B0\u00BA] SPACE? [cfk] | [\u2103\u2109] ;

// The longest match wins, so a string holds quotes of the other style as text.
STRING
    : '"' (ESCAPE | ~["\\\n])* ["\u201D]
    | [\u201C\u201E\u201D] (ESCAPE | '\u201C' ~[\u201C\u201D\n]* '\u201D' | ~[\u201D\\\n])* ["\u201C\u201D]
    ;
OPEN_STRING : ["\u201C\u201E\u201D] (ESCAPE | ~["\u201C\u201D\\\n])* ;

NL            : '\n' (SPACE | '\n')* ;
LINE_COMMENT  : ('#' | '//') ~'\n'* -> channel(HIDDEN) ;
BLOCK_COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
OPEN_COMMENT  : '/*' ;
BLANK         : (SPACE | [\u200B\u2060\uFEFF])+ -> skip ;
OTHER         : . ;

fragment DIGIT  : [0-9] ;
fragment SIGN   : [+\-\u2212] ;
fragment ESCAPE : '\\' ~'\n' ;
fragment SPACE  : [ \t\f\u00A0\u2000-\u200A\u202F\u205F\u3000] ;
fragment LETTER options { caseInsensitive = false; }
    : [A-Za-z_$\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uD7FF]
    ;
