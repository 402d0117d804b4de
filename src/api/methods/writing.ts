export const writingMethods = {};
