// The changes that turn @lezer/python's forgiving grammar for editors into a grammar for exactly Python. Start here:
// amend.ts applies them, and tokens.ts connects the result to our tokenizer.
//
// The result is unambiguous, so Lezer never guesses between parses: lib/syntax/tokens/token-stream.ts decides whatever
// needs look-ahead. Rules that are awkward in an LR grammar (argument order, valid targets) are checked in
// lib/syntax/lower/.

export type Edit =
  /** Replaces text that occurs exactly once. */
  | { find: string; put: string }
  /** Replaces a whole rule or declaration, identified by its heading. */
  | { rule: string; put: string }
  | { remove: readonly string[] };

export interface Amendment {
  why: string;
  edits: readonly Edit[];
}

export const amendments: readonly Amendment[] = [
  {
    why: "Tokens come from lib/syntax/tokens/tokenizer.ts, which follows CPython on numbers, strings and white space.",
    edits: [
      { remove: ["@skip", "@tokens", "kw<term>", "skw<term>", "VariableName", "PropertyName"] },
      { remove: ["@external tokens legacyPrint", "@external tokens indentation"] },
      { remove: ["@external tokens newlines", "@external tokens strings"] },
      { find: '@context trackIndent from "./tokens.js"', put: "" },
      { find: '@external propSource pythonHighlighting from "./highlight"', put: "" },
      { find: "@detectDelim", put: "" },
      { find: "[@isGroup=Statement]", put: "" },
      { rule: "simpleStatement", put: 'simpleStatement { smallStatement (";" smallStatement)* ";"? newline }' },
    ],
  },
  {
    why: "An indented block is one token, and is parsed on its own, so that a header can be parsed without its body.",
    edits: [
      { find: "newline indent statement+ (dedent | eof)", put: "Block newline" },
      { find: "statement* }", put: "statement }" },
    ],
  },
  {
    why: "F-strings and t-strings nest as in PEP 701.",
    edits: [
      { remove: ["formatReplacement<start>", "nestedFormatReplacement"] },
      { rule: "@skip {}", put: "FormatString { formatStart (FormatText | FormatReplacement)* formatEnd }" },
      {
        rule: "FormatReplacement",
        put: `FormatReplacement { "{" (YieldExpression | expressions) "="? ("!" VariableName)? FormatSpec? "}" }
              FormatSpec { formatColon (FormatText | FormatReplacement)* }`,
      },
    ],
  },
  {
    why: "Lezer breaks left-leaning chains of over 300 links, so operators and trailers are parsed as flat lists.",
    edits: [
      { remove: ["@precedence", "binaryTest", "unaryTest", "BinaryExpression"] },
      { find: "testInner !cond", put: "testInner" },
      // Naming the alternatives again saves two reductions for each plain name.
      { find: "test {\n testInner |", put: "test { atom | TrailerChain | OperatorChain |" },
      {
        rule: "testInner",
        put: `testInner { atom | TrailerChain | OperatorChain }
              OperatorChain { prefix+ expression operation* | expression operation+ }
              operation[@inline] { infix prefix* expression }
              prefix { "+" | "-" | "~" | "not" | "await" }
              infix {
                "|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "@" | "/" | "%" | "//" | "**" |
                compareOp | "in" | "not" "in" | "is" | "and" | "or"
              }`,
      },
      {
        rule: "expression",
        put: `expression { atom | TrailerChain }
              TrailerChain { atom (ArgList | Subscript | "." VariableName)+ }
              atom[@inline] {
                VariableName | Number | Ellipsis | None | Boolean | String | FormatString |
                ContinuedString { (String | FormatString) (String | FormatString)+ } |
                ParenthesizedExpression | TupleExpression | ComprehensionExpression |
                ArrayExpression | ArrayComprehensionExpression |
                DictionaryExpression | DictionaryComprehensionExpression |
                SetExpression | SetComprehensionExpression
              }`,
      },
    ],
  },
  {
    why: "Unpacking, `:=` and bare tuples stand where Python allows them (PEP 798 too), and each makes a node.",
    edits: [
      {
        rule: "expressions",
        put: `expressions { starTest | BareTuple }
              BareTuple { starTest (("," starTest)+ ","? | ",") }
              starTest[@inline] { test | Starred }
              element { testNamed | Starred }
              Starred { "*" test }
              DoubleStarred { "**" test }`,
      },
      { rule: "testNamed", put: 'testNamed[@inline] { test | NamedExpression { VariableName ":=" test } }' },
      { rule: "Subscript", put: 'Subscript { "[" commaSep<testNamed | Starred | Slice> "]" }' },
      { rule: "Slice", put: 'Slice { test? ":" test? (":" test?)? }' },
      { rule: "ParenthesizedExpression", put: 'ParenthesizedExpression { "(" (element | YieldExpression) ")" }' },
      { rule: "TupleExpression", put: 'TupleExpression { "(" (element (("," element)+ ","? | ","))? ")" }' },
      { rule: "ComprehensionExpression", put: 'ComprehensionExpression { "(" element CompFor+ ")" }' },
      { rule: "ArrayExpression", put: 'ArrayExpression { "[" commaSep<element>? "]" }' },
      { rule: "ArrayComprehensionExpression", put: 'ArrayComprehensionExpression { "[" element CompFor+ "]" }' },
      { rule: "SetExpression", put: 'SetExpression { "{" commaSep<element> "}" }' },
      { rule: "SetComprehensionExpression", put: 'SetComprehensionExpression { "{" element CompFor+ "}" }' },
      { find: 'commaSep<test ":" test | "**" expression>', put: 'commaSep<test ":" test | DoubleStarred>' },
      { find: '(test ":" test | "**" expression) compFor', put: '(test ":" test | DoubleStarred) CompFor+' },
      {
        rule: "argument",
        put: `argument { (testNamed | Starred | DoubleStarred) CompFor* | KeywordArgument { VariableName "=" test } }`,
      },
    ],
  },
  {
    why: "Comprehension clauses are a flat list, and loops take starred targets and iterables.",
    edits: [
      { remove: ["compIf", "testNoCond"] },
      {
        rule: "compFor",
        put: `CompFor { "async"? "for" TargetList "in" testInner ("if" testInner)* }
              TargetList { commaSep<expression | StarredTarget> }
              StarredTarget { "*" expression }`,
      },
      { find: 'commaSep<"*"? expression> kw<"in"> commaSep<test>', put: 'TargetList "in" expressions' },
    ],
  },
  {
    why: "Parameters follow PEP 570, 646 and 696, and decorators PEP 614.",
    edits: [
      { remove: ["lambdaParam"] },
      { rule: "Decorator", put: 'Decorator { "@" testNamed newline }' },
      { find: 'TypeDef { "->" test }?', put: '("->" test)?' },
      { find: "commaSep<param>", put: "commaSep<Param>" },
      { rule: "param", put: 'Param { ("*" | "**")? VariableName (":" starTest)? ("=" test)? | "*" | "/" }' },
      {
        rule: "lambdaParams",
        put: `lambdaParams { commaSep<LambdaParam>? }
              LambdaParam { ("*" | "**")? VariableName ("=" test)? | "*" | "/" }`,
      },
      {
        rule: "TypeParam",
        put: 'TypeParam { (("*" | "**") VariableName | VariableName (":" test)?) ("=" starTest)? }',
      },
    ],
  },
  {
    why: "Simple statements are Python 3's, with bare `yield` and `lazy` imports.",
    edits: [
      { remove: ["TypeDef", "YieldExpression"] },
      {
        rule: "yield",
        put: 'YieldExpression { "yield" ("from" test | expressions)? }\nvalue { YieldExpression | expressions }',
      },
      {
        rule: "AssignStatement",
        put: 'AssignStatement { expressions ("=" value)+ } | AnnotatedStatement { expressions ":" test ("=" value)? }',
      },
      { rule: "UpdateStatement", put: "UpdateStatement { expressions updateOp value }" },
      { find: "ExpressionStatement { expressions }", put: "ExpressionStatement { expressions | YieldExpression }" },
      { find: 'commaSep<test | "*" expression>? } |', put: "expressions? } |" },
      { find: "YieldStatement { yield } |", put: "" },
      { find: "PrintStatement { printKeyword test } |", put: "" },
      { rule: "RaiseStatement", put: 'RaiseStatement { "raise" (test ("from" test)?)? }' },
      { find: "commaSep<VariableName>", put: 'VariableName ("," VariableName)*' },
      { find: 'kw<"assert"> commaSep<test>', put: '"assert" test ("," test)?' },
      { remove: ["importedNames", "importList"] },
      {
        rule: "ImportStatement",
        put: `ImportStatement { "lazy"? "import" importedNames } 
              ImportFromStatement {
                "lazy"? "from" (("." | Ellipsis)+ dottedName? | dottedName)
                "import" (ImportedStar { "*" } | "(" commaSep<ImportedName> ")" | importedNames)
              }
              importedNames { ImportedName ("," ImportedName)* }
              ImportedName { dottedName ("as" VariableName)? }`,
      },
      { find: "  ImportStatement |", put: "  ImportStatement | ImportFromStatement |" },
    ],
  },
  {
    why: "`elif` needs a test, `with` takes any target, and `except` takes a bare tuple (PEP 758).",
    edits: [
      { find: 'kw<"elif"> testNamed? Body', put: '"elif" testNamed Body' },
      {
        rule: "TryStatement",
        put: `TryStatement { "try" Body (ExceptClause+ elseClause? ("finally" Body)? | "finally" Body) }
              ExceptClause { "except" ("*"? (test ("as" VariableName)? | ExceptTuple))? Body }
              ExceptTuple { test (("," test)+ ","? | ",") }`,
      },
      {
        rule: "WithStatement",
        put: `WithStatement { "async"? "with" (WithItem ("," WithItem)* | withParen commaSep<WithItem> ")") Body }
              WithItem { test ("as" (expression | StarredTarget))? }`,
      },
    ],
  },
  {
    why: "Patterns follow PEP 634, and a `|` of patterns is a flat list.",
    edits: [
      {
        rule: "MatchStatement",
        put: 'MatchStatement { "match" commaSep<element> ":" newline MatchClause+ }',
      },
      { rule: "MatchClause", put: 'MatchClause { "case" commaSep<itemPattern> ("if" testNamed)? Body }' },
      {
        rule: "pattern",
        put: `pattern { alternatives | AsPattern { alternatives "as" VariableName } }
              alternatives { closedPattern | OrPattern { closedPattern ("|" closedPattern)+ } }
              closedPattern {
                CapturePattern { VariableName } | LiteralPattern | AttributePattern | SequencePattern | MappingPattern |
                ClassPattern { (VariableName | AttributePattern) PatternArgList }
              }
              itemPattern { pattern | StarPattern { "*" VariableName } }`,
      },
      { rule: "AttributePattern", put: 'AttributePattern { VariableName ("." VariableName)+ }' },
      {
        rule: "LiteralPattern",
        put: 'LiteralPattern { "-"? Number (("+" | "-") Number)? | (String | FormatString)+ | None | Boolean }',
      },
      {
        rule: "SequencePattern",
        put: 'SequencePattern { "[" commaSep<itemPattern>? "]" | "(" commaSep<itemPattern>? ")" }',
      },
      {
        rule: "MappingPattern",
        put: `MappingPattern { "{" commaSep<"**" VariableName | (AttributePattern | LiteralPattern) ":" pattern>? "}" }`,
      },
      {
        rule: "PatternArgList",
        put: `PatternArgList { "(" commaSep<pattern | KeywordPattern>? ")" }
              KeywordPattern { VariableName "=" pattern }`,
      },
    ],
  },
];
