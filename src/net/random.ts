/** 128 bits, in hex. `crypto.randomUUID` is missing from a page that is served over plain http. */
export const randomId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
