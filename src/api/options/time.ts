export const timeOptions = {};
