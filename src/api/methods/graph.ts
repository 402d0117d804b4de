export const graphMethods = {};
