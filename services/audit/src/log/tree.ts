import { distinct, Problem } from '#libs/contracts';
import { SparePace } from '#libs/input';
import {
  consistencyPath,
  Frontier,
  inclusionPath,
  joinSubtrees,
  type Span,
  splitHashes,
  type Subtree,
  subtreesOf,
  type TreeHead,
} from '#libs/merkle';
import { gapAt, salted, tagsOf } from './leaves';
import { type Leaf, type LogTables, PAGE, type StoredEvent } from './log-tables';

/** The log is not as audit left it. Only a person can put that right. */
export class BrokenLog extends Problem {
  constructor(detail: string) {
    super(Problem.of('refused', detail).details);
  }
}

/** The next events in a row, with no event where the table has lost one. */
export interface Stretch {
  sequence: number;
  stored?: StoredEvent;
}

/** RFC 6962's tree over audit's events. Each job reads a number of rows that grows as log n. */
export class Tree {
  constructor(readonly tables: LogTables) {}

  async secret(): Promise<string> {
    const secret = await this.tables.secret();
    if (secret === undefined) throw new BrokenLog("The secret of the leaves' salts is gone");
    return secret;
  }

  /** Adds the next events to the tree. Says whether more are waiting. */
  async seal(): Promise<boolean> {
    const { events, sealed } = await this.tables.sizes();
    if (events < sealed)
      throw new BrokenLog(`The log has ${events} events, and its tree has ${sealed}`);
    if (events === sealed) return false;
    const [secret, frontier] = [await this.secret(), await this.frontierAt(sealed)];
    const leaves: Leaf[] = [];
    await new SparePace().each(await this.stretchAfter(sealed, events), ({ sequence, stored }) => {
      const { event, hash } = salted(stored?.body ?? gapAt(sequence), secret);
      leaves.push({ sequence, hashes: Buffer.concat(frontier.append(hash)), tags: tagsOf(event) });
    });
    await this.tables.addLeaves(leaves);
    return frontier.size < events;
  }

  async stretchAfter(after: number, upTo: number): Promise<Stretch[]> {
    const page = await this.tables.eventsAfter(after);
    const bySequence = new Map(page.map((stored) => [stored.sequence, stored]));
    const length = Math.min(upTo, page.at(-1)?.sequence ?? upTo, after + PAGE) - after;
    return Array.from({ length }, (_, n) => after + n + 1).map((sequence) => ({
      sequence,
      stored: bySequence.get(sequence),
    }));
  }

  async frontierAt(size: number): Promise<Frontier> {
    const edge = subtreesOf({ from: 0, to: size });
    return new Frontier(size, edge.map(await this.hashesOf(edge)));
  }

  async headAt(size: number): Promise<TreeHead> {
    return { size, root: (await this.frontierAt(size)).root() };
  }

  async consistencyProof(earlier: number, size: number): Promise<Buffer[]> {
    const [proof = []] = await this.proofs([consistencyPath(earlier, size)]);
    return proof;
  }

  inclusionProofs(sequences: number[], size: number): Promise<Buffer[][]> {
    return this.proofs(sequences.map((sequence) => inclusionPath(sequence - 1, size)));
  }

  private async proofs(paths: Span[][]): Promise<Buffer[][]> {
    const hashOf = await this.hashesOf(paths.flat().flatMap(subtreesOf));
    return paths.map((path) => path.map((node) => joinSubtrees(subtreesOf(node).map(hashOf))));
  }

  private async hashesOf(subtrees: Subtree[]): Promise<(subtree: Subtree) => Buffer> {
    const leaves = await this.tables.leavesAt(distinct(subtrees.map(({ end }) => end)));
    const byEnd = new Map(leaves.map(({ sequence, hashes }) => [sequence, splitHashes(hashes)]));
    return ({ level, end }) => {
      const hash = byEnd.get(end)?.[level];
      if (!hash) throw new BrokenLog(`The tree has lost leaf ${end}`);
      return hash;
    };
  }
}
