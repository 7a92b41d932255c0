import type { Query } from '#libs/event-store';
import { inRealm } from './stored-row';
import { textArray } from './text-array';

export interface Selection {
  where: string;
  order: string;
  limit: string;
  values: unknown[];
  /** False where only Postgres's statistics can say which index is better for these values. */
  hasOnePlan: boolean;
}

/** A query as the clauses of a statement. */
export function selectionOf(realm: string, query: Query): Selection {
  const { all = [], any, after, before, descending, limit, narrow } = query;
  const values: unknown[] = [];
  const given = (value: unknown) => `$${values.push(value)}`;
  const hasTags = all.length > 0 || any !== undefined;
  // Tags name their realm. Left unsaid, it keeps Postgres from walking the realm's rows in order.
  const byTags = hasTags && (limit === undefined || narrow === true);
  // For the same reason, an expression, which the index of places cannot answer.
  const place = byTags ? `sort || ''` : 'sort';
  const conditions = [
    !byTags && `realm = ${given(realm)}`,
    all.length > 0 && `tags @> ${given(textArray(inRealm(realm, all)))}::text[]`,
    any && `tags && ${given(textArray(inRealm(realm, any)))}::text[]`,
    after !== undefined && `${place} ${descending ? '<' : '>'} ${given(after)}`,
    before !== undefined && `${place} < ${given(before)}`,
  ];
  return {
    where: `WHERE ${conditions.filter(Boolean).join(' AND ')}`,
    order: `ORDER BY sort ${descending ? 'DESC' : 'ASC'}`,
    limit: limit === undefined ? '' : `LIMIT ${given(limit)}`,
    values,
    hasOnePlan: byTags || !hasTags,
  };
}
