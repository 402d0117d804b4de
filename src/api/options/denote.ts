export const denoteOptions = {};
