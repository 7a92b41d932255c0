const rounded = (value) => Number(value.toPrecision(4));

/** By nearest rank, so it is always a value that was measured. A missing sample is an error. */
function percentile(samples, percent) {
  if (samples.length === 0) throw new Error('There are no samples');
  const missing = Array.from(samples).filter((it) => !Number.isFinite(it)).length;
  if (missing > 0) throw new Error(`${missing} of ${samples.length} samples are missing`);
  return samples.toSorted((a, b) => a - b)[Math.ceil((percent * samples.length) / 100) - 1];
}

function summary(milliseconds) {
  const at = (percent) => rounded(percentile(milliseconds, percent));
  return {
    samples: milliseconds.length,
    p50Ms: at(50),
    p95Ms: at(95),
    p99Ms: at(99),
    maxMs: at(100),
  };
}

/** How far the median of the last third is above that of the first: a backlog makes it grow. */
function growth(samples) {
  const third = Math.ceil(samples.length / 3);
  return percentile(samples.slice(-third), 50) - percentile(samples.slice(0, third), 50);
}

/** Undefined when only one side was run. */
function ratioOf(ours, baseline) {
  if (ours === undefined || baseline === undefined) return undefined;
  if (![ours, baseline].every((it) => Number.isFinite(it) && it > 0))
    throw new Error(`No ratio can be made of ${ours} and ${baseline}`);
  return rounded(ours / baseline);
}

module.exports = { growth, percentile, ratioOf, rounded, summary };
