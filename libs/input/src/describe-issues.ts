import type { core, ZodError, ZodType } from 'zod';
import { allowedKeys, childOf } from './allowed-keys';
import { expectedBy, hasOwnMessage, mustBe, wordIssue } from './issue-wording';
import { closestWord } from './wording';

type Issue = core.$ZodIssue;

export interface DescribedIssue {
  path: PropertyKey[];
  message: string;
}

interface Source {
  input: unknown;
  schema: ZodType | undefined;
}

/**
 * Turns zod's issues into messages for people, each to follow its field's name.
 * With `schema`, an unknown key also gets a "did you mean".
 */
export function describeIssues(
  error: ZodError,
  input: unknown,
  schema?: ZodType,
): DescribedIssue[] {
  return error.issues.flatMap((issue) => describe(issue, [], { input, schema }));
}

function describe(issue: Issue, parent: PropertyKey[], source: Source): DescribedIssue[] {
  const path = [...parent, ...issue.path];
  const found = path.reduce(childOf, source.input);

  // A refinement that points at an absent field says why it is wanted, which is worth more.
  const isRefinement = issue.code === 'custom' && hasOwnMessage(issue);
  if (found === undefined && !isRefinement) return [{ path, message: 'is required' }];

  if (issue.code === 'unrecognized_keys') return describeUnknownKeys(issue, path, source);
  if (hasOwnMessage(issue)) return [{ path, message: issue.message }];
  if (issue.code === 'invalid_key') {
    return issue.issues.map((inner) => ({ path, message: wordIssue(inner, path.at(-1)) }));
  }
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    return describeUnion(issue.errors, path, source);
  }
  return [{ path, message: wordIssue(issue, found) }];
}

function describeUnknownKeys(
  issue: core.$ZodIssueUnrecognizedKeys,
  path: PropertyKey[],
  { input, schema }: Source,
): DescribedIssue[] {
  const given = path.reduce(childOf, input);
  const allowed = schema ? allowedKeys(schema, input, path) : [];
  const unused = allowed.filter((key) => childOf(given, key) === undefined);
  const message = hasOwnMessage(issue) ? issue.message : 'is not a known field';
  return issue.keys.map((key) => {
    const meant = closestWord(key, unused);
    return {
      path: [...path, key],
      message: meant ? `${message}; did you mean "${meant}"?` : message,
    };
  });
}

function describeUnion(union: Issue[][], path: PropertyKey[], source: Source): DescribedIssue[] {
  const branches = union.flatMap(flattenUnion);
  const near = branches.filter((issues) => !issues.some(rejectsOutright));
  if (near.length > 0) {
    const closest = near.reduce((best, next) => (distance(next) < distance(best) ? next : best));
    return closest.flatMap((issue) => describe(issue, path, source));
  }
  const rejections = branches.flat().filter(rejectsOutright);
  const found = path.reduce(childOf, source.input);
  const own = rejections.find(hasOwnMessage);
  return [{ path, message: own?.message ?? mustBe(rejections.flatMap(expectedBy), found) }];
}

/** A branch that is itself a plain union competes through its own branches. */
function flattenUnion(issues: Issue[]): Issue[][] {
  const [first] = issues;
  if (first?.code !== 'invalid_union' || first.path.length > 0) return [issues];
  if (first.errors.length === 0 || hasOwnMessage(first)) return [issues];
  return first.errors.flatMap(flattenUnion);
}

function rejectsOutright(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  // A fraction where a whole number belongs is at least the right kind of thing.
  if (issue.code === 'invalid_type') return issue.expected !== 'int';
  return issue.code === 'invalid_value' || issue.code === 'invalid_union';
}

/** A wrong literal, or keys that the branch does not know, suggest that another one was meant. */
function distance(issues: Issue[]): number {
  const weigh = (issue: Issue) => {
    if (issue.code === 'unrecognized_keys') return 2 * issue.keys.length;
    const isTag = issue.code === 'invalid_value' && issue.values.length === 1;
    return isTag && issue.path.length === 1 ? 10 : 1;
  };
  return issues.reduce((sum, issue) => sum + weigh(issue), 0);
}
