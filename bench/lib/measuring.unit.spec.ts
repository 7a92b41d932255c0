import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { highestRate } from './highest-rate';
import { answerTimes, openLoop } from './load';
import { keep } from './results';
import { growth, ratioOf, summary } from './statistics';

describe('statistics', () => {
  it('takes percentiles by nearest rank, in numeric order', () => {
    const samples = Array.from({ length: 1000 }, (_, n) => 1000 - n);
    expect(summary(samples)).toEqual({
      samples: 1000,
      p50Ms: 500,
      p95Ms: 950,
      p99Ms: 990,
      maxMs: 1000,
    });
  });

  it.each([undefined, null, NaN])('fails on a sample of %s, rather than drop it', (missing) => {
    expect(() => summary([1, missing, 3])).toThrow('1 of 3 samples are missing');
  });

  it('makes no figure of nothing', () => {
    expect(() => summary([])).toThrow('no samples');
    expect(() => ratioOf(3, 0)).toThrow('No ratio');
  });

  it('tells a growing backlog from one stall', () => {
    expect(growth([1, 2, 3, 4, 5, 6, 7, 8, 9])).toBe(6);
    expect(growth([1, 1, 1, 1, 90, 1, 1, 90, 1])).toBe(0);
  });
});

describe('an open loop', () => {
  function fakeClock() {
    const clock = {
      at: 0,
      now: () => clock.at,
      sleep: (ms) => nextTurn().then(() => (clock.at += ms)),
    };
    return clock;
  }

  it('sends on schedule while nothing is answered', async () => {
    const answer = Promise.withResolvers();
    const send = (n) => (n === 3 && answer.resolve(), answer.promise);
    const calls = await openLoop({ rate: 10, count: 4 }, send, fakeClock());
    expect(calls.map(({ sentAt }) => sentAt)).toEqual([0, 100, 200, 300]);
    expect(answerTimes(calls)).toEqual([300, 200, 100, 0]);
  });

  it("counts the sender's own stall against the calls that it delayed", async () => {
    const clock = fakeClock();
    const send = async (n) => (clock.at += n === 0 ? 250 : 0);
    const calls = await openLoop({ rate: 10, count: 4 }, send, clock);
    expect(answerTimes(calls)).toEqual([250, 150, 50, 0]);
  });

  it('stops at the first error, and fails with it', async () => {
    const sent = [];
    const send = async (n) => {
      if (sent.push(n) === 2) throw new Error('503');
    };
    await expect(openLoop({ rate: 10, count: 9 }, send, fakeClock())).rejects.toThrow('503');
    expect(sent.length).toBeLessThanOrEqual(3);
  });

  it('can give up once a call has waited too long', async () => {
    const answer = Promise.withResolvers();
    const stopIf = (ms) => ms > 250 && (answer.resolve(), true);
    const calls = await openLoop({ rate: 10, count: 9, stopIf }, () => answer.promise, fakeClock());
    expect(calls).toHaveLength(3);
  });
});

describe('the search for the highest rate', () => {
  const upTo = (limit) => async (rate) => rate <= limit;

  it.each([30, 126, 900])('comes within 10%% of %i, from below', async (limit) => {
    const found = await highestRate(100, { short: upTo(limit), long: upTo(limit) });
    expect(found).toBeLessThanOrEqual(limit);
    expect(found).toBeGreaterThan(limit * 0.9);
  });

  it('gives only a rate that passed the long trial', async () => {
    expect(await highestRate(100, { short: upTo(400), long: upTo(350) })).toBe(338);
    await expect(highestRate(100, { short: upTo(400), long: upTo(0) })).rejects.toThrow('Not even');
  });
});

it('merges results, marks smoke runs, and keeps no ratio for a benchmark that has since failed', () => {
  const folder = mkdtempSync(join(tmpdir(), 'signal1-'));
  const file = join(folder, 'results.json');
  keep('commands', { ratio: 2.5 }, { began: 0, smoke: true }, file);
  keep('history', { ratio: 1.1 }, { began: 1000, smoke: false }, file);
  keep('history', { error: 'lost' }, { began: 2000, smoke: false }, file);
  const results = JSON.parse(readFileSync(file, 'utf8'));
  rmSync(folder, { recursive: true });
  expect(results).toMatchObject({ commands: 2.5, smoke: ['commands'], failed: ['history'] });
  expect(results).not.toHaveProperty('history');
  expect(results.details.commands.date).toBe('1970-01-01T00:00:00.000Z');
});
