export * from './directory';
export * from './directory-copy';
export * from './incident-facts';
export * from './incidents-copy';
export * from './look-around';
export * from './names';
export * from './list-look-up';
export * from './lists-copy';
