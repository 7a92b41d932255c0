export const feedEvents = {};
