// The grammar of .sl files. After a change, run `go generate ./syntax`.
//
// Formulas and terms share one expression grammar, and sorts and built-ins are
// plain identifiers: the checker explains those mistakes better than a parser.

const PREC = {
  quantifier: 1,
  equivalence: 2,
  implication: 3,
  disjunction: 4,
  conjunction: 5,
  negation: 6,
  comparison: 7,
  sum: 8,
  product: 9,
  minus: 10,
};

// A letter is whatever lies outside the blocks of spaces, primes and operators,
// so that the parser does not depend on a version of Unicode.
const LETTER = '[^\\x00-@\\[-\\^`\\x7b-\\u00a9\\u00ab-\\u00b1\\u1680\\u2000-\\u206f' +
  '\\u2190-\\u245f\\u2500-\\u2775\\u2794-\\u2bff\\u3000\\ufeff]';
const INVISIBLE = '\\u00ad\\u200b-\\u200f\\u2060\\ufeff';
const SPACE = '\\t-\\r \\u0085\\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';

const MINUS = ['-', '−', '–'];

const separated = (rule, separator) => seq(rule, repeat(seq(separator, rule)));

const binary = ($, ...operators) => seq(
  field('left', $._expression),
  field('operator', choice(...operators)),
  field('right', $._expression),
);

const quantifier = ($, ...keywords) => prec.right(PREC.quantifier, seq(
  choice(...keywords), separated($.binding, ','), '.', field('body', $._expression),
));

module.exports = grammar({
  name: 'seplog',

  extras: $ => [new RegExp(`[${SPACE}${INVISIBLE}]`), $.comment],

  // A keyword is an identifier wherever it cannot be a keyword.
  word: $ => $.identifier,

  inline: $ => [$._atom],

  rules: {
    source_file: $ => repeat(choice($.import, $.struct, $.predicate, $.definition, $.spec, $.lemma)),

    import: $ => seq('import', field('path', $.string)),

    struct: $ => seq('struct', field('name', $.identifier), field('parameters', $.parameters)),

    predicate: $ => seq(
      optional($.guarded),
      'pred',
      field('name', $.identifier),
      field('parameters', $.parameters),
      field('body', alias($._rules, $.body)),
    ),
    guarded: _ => 'guarded',
    _rules: $ => seq('{', $.base_rule, $.step_rule, '}'),
    base_rule: $ => seq('base', $._expression),
    step_rule: $ => seq('step', $._expression),

    definition: $ => seq(
      'def',
      field('name', $.identifier),
      field('parameters', $.parameters),
      field('body', $.body),
    ),

    spec: $ => seq(
      'spec',
      field('name', $.identifier),
      field('parameters', $.parameters),
      optional($.expectation),
      field('body', $.body),
    ),
    expectation: _ => seq('expect', choice('sat', 'unsat')),
    body: $ => seq('{', $._expression, '}'),

    lemma: $ => seq(
      'lemma',
      field('name', $.identifier),
      field('parameters', $.parameters),
      optional($.using),
      optional(alias($._lemma_expectation, $.expectation)),
      field('body', alias($._entailment, $.body)),
    ),
    using: $ => seq('using', separated($.identifier, ',')),
    _lemma_expectation: _ => seq('expect', choice('holds', 'fails')),
    _entailment: $ => seq(
      '{', field('left', $._expression), choice('|-', '⊢'), field('right', $._expression), '}',
    ),

    // How many groups a declaration may have is left to the reader in package syntax.
    parameters: $ => seq('(', optional(separated($.parameter_group, ';')), ')'),
    parameter_group: $ => separated($.binding, ','),
    binding: $ => seq(separated($.identifier, ','), ':', alias($.identifier, $.sort)),

    _expression: $ => choice(
      $.exists, $.forall, $.equivalence, $.implication, $.disjunction, $.conjunction,
      $.negation, $.comparison, $.sum, $.product, $.minus, $.points_to, $._atom,
    ),
    exists: $ => quantifier($, 'exists', '∃'),
    forall: $ => quantifier($, 'forall', '∀'),
    equivalence: $ => prec.left(PREC.equivalence, binary($, '<==>', '⇔', '↔', '⟺')),
    implication: $ => prec.right(PREC.implication, binary($, '==>', '⇒', '→', '⟹')),
    disjunction: $ => prec.left(PREC.disjunction, binary($, '||', '∨')),
    conjunction: $ => prec.left(PREC.conjunction, binary($, '&&', '∧')),
    negation: $ => prec(PREC.negation, seq(choice('!', '¬'), $._expression)),
    comparison: $ => prec.left(PREC.comparison, binary($,
      '=', '!=', '≠', alias('=\u0338', '≠'), '<', '<=', '≤', '⩽', '>', '>=', '≥', '⩾',
      'in', '∈', 'notin', '∉', alias('∈\u0338', '∉'),
      'subseteq', '⊆', 'subset', '⊂', 'supseteq', '⊇', 'supset', '⊃',
    )),
    sum: $ => prec.left(PREC.sum, binary($, '+', ...MINUS, 'union', '∪', '\\', '∖')),
    product: $ => prec.left(PREC.product, binary($, '*', '∗', 'inter', '∩')),
    minus: $ => prec(PREC.minus, seq(choice(...MINUS), $._expression)),

    points_to: $ => seq(
      field('root', $._atom), choice('|->', '↦', '⟼'), '(', separated($.field, ','), ')',
    ),
    field: $ => seq(field('name', $.identifier), ':', field('value', $._expression)),

    _atom: $ => choice(
      $.identifier, $.number, $.nil, $.emp, $.true, $.false, $.set, $.call, $.parenthesized,
    ),
    nil: _ => 'nil',
    emp: _ => 'emp',
    true: _ => 'true',
    false: _ => 'false',
    set: $ => choice('∅', seq('{', optional(separated($._expression, ',')), '}')),
    call: $ => seq(field('name', $.identifier), '(', optional(separated($.argument_group, ';')), ')'),
    argument_group: $ => separated($._expression, ','),
    parenthesized: $ => seq('(', $._expression, ')'),

    identifier: _ => new RegExp(`${LETTER}([${INVISIBLE}]*([0-9]|${LETTER}))*['′″‴’‘]*`),
    number: _ => /[0-9]+/,
    string: _ => /"[^"\r\n]*"/,
    comment: _ => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
