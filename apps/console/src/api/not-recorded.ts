import { Problem, type ProblemDetails, type Route } from '#libs/contracts';
import { timeOfDay } from '../ui/time';

/** A command that the platform did not confirm. It may have been taken, but nobody can rely on that. */
export class NotRecorded extends Problem {
  /** Which it was, and when: two that fail must not look like one. */
  readonly action: string;

  constructor(details: ProblemDetails, { summary }: Route) {
    const why = details.databaseDown ? 'The database is down' : details.detail.replace(/\.$/, '');
    super({ ...details, detail: `${why}. Write it down, and enter it again when you can.` });
    this.action = `${summary.replace(/[.;:].*/, '')}, at ${timeOfDay(Date.now())}`;
  }
}
