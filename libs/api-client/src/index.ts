export * from './catch-up';
export * from './http-api';
export * from './tokens';
