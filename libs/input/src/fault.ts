/** One thing wrong with an input, and as much as is known of where. Lines and columns start at 1. */
export interface Fault {
  file?: string;
  line?: number;
  column?: number;
  field?: string;
  message: string;
}

const MAX_FAULTS_SHOWN = 20;

/** The input is at fault, not the program: its message is fit to show as it stands. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    const lines = faults.slice(0, MAX_FAULTS_SHOWN).map(formatFault);
    if (faults.length > lines.length) lines.push(`and ${faults.length - lines.length} more`);
    super(lines.join('\n'));
    this.faults = faults;
  }
}

/** One line, in the form that editors link to: `drills/a.yaml:7:14: steps[2].radio: is required`. */
export function formatFault({ file, line, column, field, message }: Fault): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const text = [place, field, message].filter(Boolean).join(': ');
  // Faults quote their input, which must not add lines or drive the terminal.
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** `steps[2].radio`, or `units["Engine 102"].crew` where a key is not one word. */
export function fieldName(path: readonly PropertyKey[]): string {
  const parts = path.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    const name = String(key);
    if (!/^[\p{L}\p{N}_$-]+$/u.test(name)) return `[${JSON.stringify(name)}]`;
    return index === 0 ? name : `.${name}`;
  });
  return parts.join('');
}
