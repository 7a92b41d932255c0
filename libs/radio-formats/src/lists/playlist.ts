import type { ListKind } from '#libs/contracts';
import type { Collector } from './collector';
import { unreadable } from './list';
import { type Attributes, walkXml } from './xml';

function kindOf({ type = '', protocol }: Attributes): ListKind | undefined {
  if (/^(radio(Range)?|p25FullyQualifiedRadio)$/.test(type)) return 'radios';
  if (!/^(talkgroup(Range)?|p25FullyQualifiedTalkgroup)$/.test(type)) return undefined;
  // SDRTrunk files MDC1200 radios as talkgroups.
  return protocol === 'MDC1200' ? 'radios' : 'channels';
}

/** Reads an SDRTrunk playlist's aliases, and nothing else: the rest can hold passwords. */
export async function readPlaylist(xml: string, into: Collector): Promise<void> {
  const { options } = into;
  const counts = { radios: 0, channels: 0, qualified: 0 };
  let root: string | undefined;
  let alias: Attributes | undefined;
  into.base = 'decimal';
  // Blank lines before the declaration are not XML, but are harmless.
  await walkXml(xml.replace(/^(\s+)<\?xml[^>]*>/, '$1'), options, {
    progress: options.onProgress,
    open(name, attributes, line) {
      if ((root ??= name) !== 'playlist')
        throw unreadable(options, 'is XML, but not an SDRTrunk playlist');
      if (name === 'alias') alias = attributes;
      const kind = alias && name === 'id' ? kindOf(attributes) : undefined;
      if (kind) counts[kind] += 1;
      if (!alias || kind !== options.kind) return;
      const { value, min, max, wacn, system } = attributes;
      if (wacn !== undefined) counts.qualified += 1;
      const id = min !== undefined && max !== undefined ? `${min}-${max}` : (value ?? '');
      const network = wacn === undefined ? '' : `ISSI ${wacn}.${system ?? ''}.`;
      into.add(line, { id: network + id.trim(), name: alias.name ?? '', part: alias.list ?? '' });
    },
    close(name) {
      if (name === 'alias') alias = undefined;
    },
  });
  if (counts[options.kind] === 0) {
    const has = `${counts.radios} radios and ${counts.channels} talkgroups`;
    throw unreadable(options, `has no aliases for ${options.kind}: it names ${has}`);
  }
  if (counts.qualified > 0) {
    into.notes.push(
      `IDs given with a WACN and system (${counts.qualified}) name wacn.system.id, and not the bare number unless --own-system gives that system`,
    );
  }
}
