export { entryKey, hailedAs, findRepeats, isSameEntry, showEntry } from './entries';
export { LIST_LIMITS, type ListOptions, type ListRow, type ReadList } from './list';
export { readList } from './read-list';
export { Rules, whyTooCostly } from './rules';
export { writeList } from './write-list';
