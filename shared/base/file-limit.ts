// Apart from the schema of a sent file, so that a reader need not load the validator.
export const MAX_FILE_BYTES = 100_000_000;
