export * from './kafka-carrier';
export * from './relay';
