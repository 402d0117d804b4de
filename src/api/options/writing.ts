export const writingOptions = {};
