export const deliveryEvents = {};
