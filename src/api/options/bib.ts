export const bibOptions = {};
