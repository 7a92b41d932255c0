import { Presets, SingleBar } from 'cli-progress';

/** Where each stage begins and ends on the bar. The platform's stages move it as they finish. */
const STAGES = {
  reading: [0, 25],
  comparing: [25, 45],
  importing: [45, 90],
  distributing: [90, 100],
} as const;

/** Runs a stage of an import under a progress bar, on a terminal only. */
export async function withProgress<T>(
  stage: keyof typeof STAGES,
  work: (report: (share: number) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const [from, to] = STAGES[stage];
  const format = `{bar} {percentage}% ${stage} ({duration} s)`;
  const options = { format, stream: process.stderr, clearOnComplete: true, linewrap: true };
  const bar = new SingleBar(options, Presets.shades_classic);
  bar.start(100, from);
  try {
    return await work((share) => bar.update(from + share * (to - from)));
  } finally {
    bar.stop();
  }
}
