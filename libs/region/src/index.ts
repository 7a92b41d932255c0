export * from './check-region';
export * from './read-region';
