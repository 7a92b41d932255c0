import { SaxesParser } from 'saxes';
import { InputError, Pace } from '#libs/input';
import { LIST_LIMITS, type ListOptions, unreadable } from './list';

export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open?(name: string, attributes: Attributes, line: number): void;
  text?(text: string): void;
  close?(name: string): void;
  progress?(share: number): void;
}

const CHUNK_LENGTH = 8 * 1024;
const local = (name: string) => name.slice(name.indexOf(':') + 1);

/** Streams a document past a visitor. With no DOCTYPE allowed, no entity can be defined or fetched. */
export async function walkXml(xml: string, options: ListOptions, visitor: XmlVisitor) {
  const { xmlDepth, xmlTagLength } = LIST_LIMITS;
  const parser = new SaxesParser();
  const refuse = (why: string) => unreadable(options, why, parser.line);
  let [depth, at, lastTagAt] = [0, 0, 0];
  parser.on('doctype', () => {
    throw refuse('has a DOCTYPE, which is not allowed');
  });
  parser.on('opentag', ({ name, attributes }) => {
    if ((depth += 1) > xmlDepth) throw refuse(`is nested deeper than the limit of ${xmlDepth}`);
    lastTagAt = at;
    visitor.open?.(local(name), attributes, parser.line);
  });
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    visitor.close?.(local(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));

  const pace = new Pace();
  try {
    for (; at < xml.length; at += CHUNK_LENGTH) {
      parser.write(xml.slice(at, at + CHUNK_LENGTH));
      if (at - lastTagAt > xmlTagLength) throw refuse('has a tag or text longer than 1 MB');
      if (!pace.isDue()) continue;
      visitor.progress?.(at / xml.length);
      await pace.rest();
    }
    parser.close();
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw refuse(`is not well-formed XML (${error.message})`);
  }
}
