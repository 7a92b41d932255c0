export const cadRoutes = {};
