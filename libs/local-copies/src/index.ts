export * from './directory';
export * from './directory-copy';
export * from './incident-facts';
export * from './incidents-copy';
export * from './look-around';
export * from './names';
