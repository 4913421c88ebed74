export const MAX_NAME_CHARACTERS = 100;
export const MAX_MESSAGE_BYTES = 16 * 1024;
export const MAX_DAYS = 30;
