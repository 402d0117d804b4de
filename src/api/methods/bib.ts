export const bibMethods = {};
