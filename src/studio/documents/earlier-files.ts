/** The cache in which the service worker looks for a file that its own version does not have. */
export const EARLIER_FILES = "btw.earlier-files";
