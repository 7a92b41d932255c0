import {
  counted,
  type PackChart,
  type PackFinding,
  type PackPath,
  type PackReview,
} from '#libs/contracts';
import { Badge, Cite } from '../../ui/badge';
import { Rows, Section } from '../parts';

export const Severity = ({ severity }: Pick<PackFinding, 'severity'>) =>
  severity === 'error' ? <Badge tone="danger">Error</Badge> : <Badge tone="warn">Warning</Badge>;

export function Verdict({ findings }: Pick<PackReview, 'findings'>) {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) return <Badge tone="danger">Fails: {counted(errors, 'error')}</Badge>;
  if (findings.length === 0) return <Badge tone="good">Passes</Badge>;
  return <Badge tone="warn">Passes, with {counted(findings.length, 'warning')}</Badge>;
}

export const Findings = ({ findings }: Pick<PackReview, 'findings'>) => (
  <Section title="The check">
    {findings.length === 0 && (
      <p className="muted">No dead end, no unreachable step, and no doubtful all-clear.</p>
    )}
    {findings.map((finding) => (
      <p key={finding.field + finding.message}>
        <Severity {...finding} /> <code>{finding.field}</code>
        <br />
        {finding.message}
      </p>
    ))}
  </Section>
);

const OUTCOMES: Record<PackPath['outcome'], string> = {
  'law-enforcement': 'Law enforcement',
  mayday: 'Mayday',
  dispatch: 'Help dispatched',
  person: 'No help. Left with',
  nobody: 'No help, and nobody told',
};

export const Paths = ({ paths, charts }: { paths: PackPath[]; charts: PackChart[] }) => (
  <Section
    title="From a press to help"
    about="The longest it takes if nobody answers. A hot microphone adds its own length."
  >
    <Rows
      items={paths}
      empty=""
      columns={[
        [
          'Situation',
          ({ situation, when }) => (
            <>
              {charts.find(({ id }) => id === situation)?.title}
              {when && <span className="admin-aside">if {when}</span>}
            </>
          ),
        ],
        ['Longest', (it) => `${it.seconds} s`],
        ['Then', (it) => `${OUTCOMES[it.outcome]} ${it.owners.join(' and ')}`],
      ]}
    />
  </Section>
);

export function describeChoices({ toApprove }: Pick<PackReview, 'toApprove'>): string {
  const deviations = toApprove.filter(({ basis }) => basis === 'deviation').length;
  return `${counted(deviations, 'deviation')} and ${counted(toApprove.length - deviations, 'default')}`;
}

export const Choices = ({ toApprove }: Pick<PackReview, 'toApprove'>) => (
  <Section title="What the agency did not write" about="Approving the pack approves each of these.">
    <details>
      <summary>{describeChoices({ toApprove })}</summary>
      <Rows
        items={toApprove}
        empty="Every step is the agency's own."
        columns={[
          ['Where', (it) => <code>{it.field}</code>],
          ['Basis', (it) => <Cite {...it} />],
          ['What', (it) => `${it.timingOnly ? 'Its timing: ' : ''}${it.what}`],
        ]}
      />
    </details>
  </Section>
);
