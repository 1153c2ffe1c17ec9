export interface ServiceOptions {
  dataFolder: string;
  /** Where the built scripts are. */
  codeFolder: string;
}
