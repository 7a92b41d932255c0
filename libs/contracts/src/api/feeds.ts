export const feedRoutes = {};
