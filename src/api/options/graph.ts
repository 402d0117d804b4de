export const graphOptions = {};
