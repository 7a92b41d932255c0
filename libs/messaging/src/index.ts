export * from './follower';
export * from './inbox';
export * from './log-source';
