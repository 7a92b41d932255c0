import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { fillOnce } from '../files';
import type { Prerequisite } from '../prerequisites';
import { lastLines } from '../process/log-tail';

export const KAFKA_VERSION = '4.4.0';
const LOG4J_VERSION = '2.26.1';
const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies';

// Kafka logs through SLF4J 1.7 and leaves the choice of a binding to its distribution.
const ARTIFACTS = [
  ['org.apache.kafka', 'kafka_2.13', KAFKA_VERSION],
  ['org.apache.logging.log4j', 'log4j-api', LOG4J_VERSION],
  ['org.apache.logging.log4j', 'log4j-core', LOG4J_VERSION],
  ['org.apache.logging.log4j', 'log4j-slf4j-impl', LOG4J_VERSION],
] as const;

const coordinates = (group: string, artifact: string, version: string) =>
  `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
<modelVersion>4.0.0</modelVersion>
${coordinates('signal-one', 'local-kafka', '1')}
<dependencies>
${ARTIFACTS.map(([g, a, v]) => `<dependency>${coordinates(g, a, v)}</dependency>`).join('\n')}
</dependencies>
</project>
`;

function cacheFolder(): string {
  const xdg = process.env.XDG_CACHE_HOME ?? '';
  const cache = isAbsolute(xdg) ? xdg : join(homedir(), '.cache');
  return join(cache, 'signal1', `kafka-${KAFKA_VERSION}-log4j-${LOG4J_VERSION}`);
}

export function kafkaPrerequisites(): Prerequisite[] {
  return existsSync(cacheFolder()) ? ['java'] : ['java', 'mvn'];
}

/** Fetches the jars on first use, through `mvn` so that the user's mirrors and proxies apply. */
export async function kafkaClasspath(): Promise<string> {
  const folder = await fillOnce(cacheFolder(), async (draft) => {
    await writeFile(join(draft, 'pom.xml'), POM);
    const args = ['-B', '-q', COPY_GOAL, '-DincludeScope=runtime', '-DoutputDirectory=libs'];
    try {
      await promisify(execFile)('mvn', args, { cwd: draft, env: process.env });
    } catch (cause) {
      const { stdout = '', stderr = '' } = cause as { stdout?: string; stderr?: string };
      const output = lastLines(stdout + stderr) || String(cause);
      throw new Error(`Maven could not fetch Kafka ${KAFKA_VERSION}:\n${output}`, { cause });
    }
  });
  return join(folder, 'libs', '*');
}
