export const cadEvents = {};
