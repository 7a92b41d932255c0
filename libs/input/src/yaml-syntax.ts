import { Composer, type CST, isScalar, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml';

export const MAX_DEPTH = 64;
export const TOO_DEEP = `is nested more than ${MAX_DEPTH} levels deep`;
const MAX_SYNTAX_FAULTS = 20;
/** More than an ordinary file of the largest size has. Each costs the library about a kilobyte. */
const MAX_TOKENS = 1_500_000;

/** Faults found before there is a value. The caller turns offsets into lines and columns. */
export class YamlFaults extends Error {
  constructor(readonly faults: { offset: number; message: string; path?: PropertyKey[] }[]) {
    super('The YAML cannot be read');
  }
}

const QUOTE_IT = 'put the value in quotes';
const PLAIN_MESSAGES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'is indented with a tab; use spaces',
  TAG_RESOLVE_FAILED: `has a tag (!) that cannot be read; if it is text, ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `has a second ": " in one entry; check the indentation, or ${QUOTE_IT}`,
};

/** The root node of the text's one document. */
export function parseSyntax(text: string): ParsedNode {
  // The library makes an Error for every slip, and in a ruined file their traces take most time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return composeRoot(text);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function composeRoot(text: string): ParsedNode {
  const control = text.search(/[^\P{Cc}\t\n]/u);
  if (control >= 0) throw new YamlFaults([{ offset: control, message: 'has a control character' }]);

  const fence = text.search(/^```/m);
  if (fence >= 0) {
    throw new YamlFaults([{ offset: fence, message: 'has a Markdown code fence; remove it' }]);
  }

  // The library's duplicate-key check is quadratic, so that is done as values are built. The
  // schema is fixed so that a `%YAML 1.1` line cannot bring back octal numbers or `no` as false.
  const options = { schema: 'core', uniqueKeys: false, merge: false, resolveKnownTags: false };
  let root: ParsedNode | undefined;
  for (const document of new Composer(options).compose(tokensOf(text), true, text.length)) {
    // An unknown tag is only a warning to the library, but it swallows the first word of a value.
    const lostTags = document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
    const errors = [...document.errors, ...lostTags];
    if (errors.length > 0) throw syntaxFaults(errors);

    const { contents, range } = document;
    if (!contents || (isScalar(contents) && contents.source === '')) continue;
    if (root) {
      const message = 'starts a second document; a file holds only one';
      throw new YamlFaults([{ offset: range[0], message }]);
    }
    root = contents;
  }
  if (!root) throw new YamlFaults([{ offset: 0, message: 'is empty' }]);
  return root;
}

/** Drives the parser by hand, to stop at runaway nesting before anything recurses into it. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme > ' ' && ++count > MAX_TOKENS) {
      const message = `has more than ${MAX_TOKENS} keys, values and punctuation marks`;
      throw new YamlFaults([{ offset: parser.offset, message }]);
    }
    for (const token of parser.next(lexeme)) {
      yield token;
      // Whatever follows a stray token would be reported as stray too.
      if (token.type === 'error') return;
    }
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > MAX_DEPTH + 2) {
      throw new YamlFaults([{ offset: parser.offset - lexeme.length, message: TOO_DEEP }]);
    }
  }
  yield* parser.end();
}

function syntaxFaults(errors: YAMLError[]): YamlFaults {
  // A tab upsets the structure around it, and the faults that follow from that only mislead.
  const tabs = errors.filter(({ code }) => code === 'TAB_AS_INDENT');
  const shown = (tabs.length > 0 ? tabs : errors).slice(0, MAX_SYNTAX_FAULTS);
  return new YamlFaults(
    shown.map(({ code, message, pos }) => ({
      offset: pos[0],
      message: PLAIN_MESSAGES[code] ?? `is not valid YAML: ${message.slice(0, 200)}`,
    })),
  );
}
