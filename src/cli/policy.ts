/**
 * The site's content security policy: nothing is loaded from, or sent to, another origin. solc is WebAssembly, and is
 * imported from a blob. Monaco and React Flow write styles.
 */
export const POLICY = [
  "default-src 'self'",
  "script-src 'self' blob: 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
