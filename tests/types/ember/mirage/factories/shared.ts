export const notAFactory = true;
