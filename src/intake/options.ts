/** How to read the file. Every option is guessed when it is null. */
export interface ReadingOptions {
  sheet: string | null;
}

export const DEFAULT_READING: ReadingOptions = { sheet: null };
