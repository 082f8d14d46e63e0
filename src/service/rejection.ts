import type { JsonObject } from "../net/json";

/** Ends a request with this status, and `{error, ...details}`. */
export class Rejection extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 405 | 409 | 410 | 413,
    message: string,
    readonly details: JsonObject = {},
  ) {
    super(message);
  }
}
