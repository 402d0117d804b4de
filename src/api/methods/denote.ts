export const denoteMethods = {};
