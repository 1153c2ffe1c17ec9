/** Apart from the reader, whose decoder the page cannot load. */
export const TOUCHSTONE_NAME = /\.(s\d+p|ts)$/i;
