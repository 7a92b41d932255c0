export * from './follower';
export * from './giving-way';
export * from './inbox';
export * from './log-source';
