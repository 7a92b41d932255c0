import { z } from 'zod';
import { text } from '#libs/contracts';
import { cites, name, prompt, seconds, timingBasis } from './parts';

export const maydaySection = cites.extend({
  kinds: z.object({ trapped: text(), missing: text() }).catchall(text()),
  report: cites.extend({
    format: text(40),
    fields: z.array(z.strictObject({ id: name, label: text() })).min(1),
  }),
});

export const parSection = cites.extend({
  call: prompt.extend({ attempts: z.int().min(1).max(10), wait: seconds, timingBasis }),
  unanswered: prompt,
  stillSilent: cites.extend({ after: seconds }),
  short: cites,
  crewUnknown: prompt,
  pause: cites.extend({ atMost: seconds }),
});

export const ricSection = cites.extend({ crew: z.int().min(1) });

export const passSection = z.strictObject({
  check: prompt.extend({ after: seconds }),
  noReport: cites.extend({ after: seconds }),
});

export const evacuationSection = cites.extend({ parAfter: seconds, timingBasis });
