import { fill, type Words } from './scene';
import type { ReplyRule } from './schema/activation';
import { WHERE } from './schema/parts';

/** Letter case, punctuation, spacing and "one" for "1" do not matter; all else does (rule C6). */
export const asSpoken = (words: string): string =>
  words
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replaceAll('one', '1');

export type Script = Pick<ReplyRule, 'words' | 'callSigns'>;

function callSignsOf(unit: string, ecc: string): string[] {
  const joined = ['', 'to', 'from'].flatMap((by) => [
    `${unit} ${by} ${ecc}`,
    `${ecc} ${by} ${unit}`,
  ]);
  return ['', unit, ecc, ...joined];
}

/**
 * Whether what was said is the script, whole. Where the script ends in a free part, the result
 * holds it. `callSigns` are the names that the speaking unit may go by.
 */
export function matchScript(
  said: string,
  script: Script,
  words: Words,
  callSigns: string[],
): { where?: string } | undefined {
  if (script.words === undefined) return undefined;
  const fixed = script.words.replace(`{${WHERE}}`, '');
  const accepted = new Set(
    callSigns.flatMap((unit) => {
      const before = script.callSigns === 'optional' ? callSignsOf(unit, words.ecc ?? '') : [''];
      return before.map((signs) => asSpoken(`${signs} ${fill(fixed, { ...words, unit })}`));
    }),
  );
  if (fixed === script.words) return accepted.has(asSpoken(said)) ? {} : undefined;

  for (const { index } of said.matchAll(/(?<=[^\p{L}\p{N}])[\p{L}\p{N}]/gu)) {
    if (accepted.has(asSpoken(said.slice(0, index)))) return { where: said.slice(index) };
  }
  return undefined;
}

/** Whether a phrase stands in what was said as a run of whole words. */
export function mentions(said: string | undefined, phrase: string): boolean {
  const spaced = (text: string) =>
    ` ${(text.match(/[\p{L}\p{N}]+/gu) ?? []).map(asSpoken).join(' ')} `;
  return said !== undefined && spaced(said).includes(spaced(phrase));
}
