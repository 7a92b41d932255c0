export * from './access';
export * from './operation';
export * from './paging';
export * from './perform';
export * from './request';
