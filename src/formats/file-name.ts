// A net that its author did not name is called after its file.

/** What tools call a new net, or make up as its id. */
const DEFAULT_NAMES = [
  /^(net[ _-]?one|no ?id|composed ?model|new process)$/i,
  /^(new[ _-]?)?(petri[ _-]?)?net[ _-]?\d{0,2}$/i,
  /^(n|pn|dc|tapn|buffer|untitled|unnamed|no[ _-]?name|default)[ _-]?\d{0,2}$/i,
  // With a time, a hash code or a UUID.
  /^(\w*net(id)?|imported|c?id|n)[_-]?\d{6,}[\d._-]*$/i,
  /^([a-z]*[_-]?)[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
];

export const isDefaultName = (name: string) =>
  !/[\p{L}\p{Nd}]/u.test(name) || (name.length < 100 && DEFAULT_NAMES.some((pattern) => pattern.test(name.trim())));

/** The name of a file without its ending. */
export const stemOf = (fileName: string) => fileName.replace(/(\.schema|\.pnml)?\.[^.]*$/i, "");
