import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

export type Prerequisite = 'java' | 'mvn' | 'redis-server';

const MINIMUM_JAVA = 17;

const ADVICE: Record<Prerequisite, { what: string; apt: string; brew: string }> = {
  java: {
    what: `Java ${MINIMUM_JAVA} or later runs Kafka`,
    apt: 'default-jre-headless',
    brew: '--cask temurin',
  },
  mvn: { what: "Maven fetches Kafka's jars, once", apt: 'maven', brew: 'maven' },
  'redis-server': { what: 'Redis carries live updates', apt: 'redis-server', brew: 'redis' },
};

interface Gap {
  readonly prerequisite: Prerequisite;
  readonly problem: string;
}

export class MissingPrerequisite extends Error {
  override readonly name = 'MissingPrerequisite';
  readonly missing: readonly Prerequisite[];

  constructor(gaps: readonly Gap[]) {
    super(gaps.map(explain).join('\n'));
    this.missing = gaps.map((gap) => gap.prerequisite);
  }
}

function explain({ prerequisite, problem }: Gap): string {
  const { what, apt, brew } = ADVICE[prerequisite];
  return [
    `${problem}. ${what}. To get it:`,
    `  Debian, Ubuntu:  sudo apt-get install ${apt}`,
    `  macOS:           brew install ${brew}`,
  ].join('\n');
}

/** `JAVA_HOME` wins over the PATH, as it does for Maven and Kafka's own scripts. */
export function javaCommand(): string {
  return process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
}

/** Throws one error that names all that are missing. */
export async function demand(prerequisites: readonly Prerequisite[]): Promise<void> {
  const gaps = await Promise.all(
    prerequisites.map(async (prerequisite) => {
      const problem = await problemWith(prerequisite);
      return problem === undefined ? [] : [{ prerequisite, problem }];
    }),
  );
  if (gaps.flat().length > 0) throw new MissingPrerequisite(gaps.flat());
}

async function problemWith(prerequisite: Prerequisite): Promise<string | undefined> {
  const isJava = prerequisite === 'java';
  const file = isJava ? javaCommand() : prerequisite;
  try {
    const flag = isJava ? '-version' : '--version';
    const { stdout, stderr } = await promisify(execFile)(file, [flag], { env: process.env });
    return isJava ? problemWithJava(stderr + stdout) : undefined;
  } catch (error) {
    const { code, stderr = '' } = error as { code?: unknown; stderr?: string };
    if (code === 'ENOENT') return `${file} was not found`;
    return `${file} does not run (${stderr.trim().split('\n')[0] || String(code)})`;
  }
}

function problemWithJava(banner: string): string | undefined {
  // Java 8 calls itself 1.8.
  const major = /version "(?:1\.)?(\d+)/.exec(banner)?.[1];
  if (major === undefined) return 'java did not say which version it is';
  return Number(major) < MINIMUM_JAVA ? `java is version ${major}` : undefined;
}
