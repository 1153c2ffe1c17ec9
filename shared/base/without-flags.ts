/** Brackets that open with a flag, with any brackets and quoted text within them. */
const FLAGS = / \((?:such as |with |or )?--[a-z](?:"[^"]*"|\([^()]*\)|[^()])*?\)/g;

/** For the window, which has a field for each flag that a message names, and for reports. */
export const withoutFlags = (message: string): string => message.replace(FLAGS, '');
