export const timeMethods = {};
