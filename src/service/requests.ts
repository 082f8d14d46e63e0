// Reads what a request gives.
import type { Context } from "hono";
import { isObject, type Json, type JsonObject, objectFrom, objectIn, without } from "../net/json";
import { type Endpoint, placeholdersIn } from "./endpoints";
import { Rejection } from "./rejection";
import type { User } from "./users";
import { own } from "./values";

const MOST_BYTES = 2 ** 20;
const MOST_DEPTH = 64;

/** For a GET, the query stands in for the body. */
export async function bodyOf({ req }: Context): Promise<JsonObject> {
  if (req.method === "GET") {
    const { aggregate_id, data, ...rest } = req.query();
    return { aggregate_id, data: data?.startsWith("{") ? { ...parsed(data, "data"), ...rest } : { ...rest, data } };
  }
  const text = await limitedText(req.raw);
  return text.trim() === "" ? {} : parsed(text, "The body");
}

async function limitedText({ body, headers }: Request): Promise<string> {
  const tooLarge = new Rejection(413, "The body is larger than 1 MB.");
  if (Number(headers.get("content-length")) > MOST_BYTES) throw tooLarge;
  const [reader, decoder] = [body?.getReader(), new TextDecoder()];
  let [text, size] = ["", 0];
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    if ((size += next.value.length) > MOST_BYTES) throw tooLarge;
    text += decoder.decode(next.value, { stream: true });
  }
  return text + decoder.decode();
}

function parsed(text: string, what: string): JsonObject {
  let json: Json;
  try {
    json = JSON.parse(text) as Json;
  } catch (error) {
    throw new Rejection(400, `${what} is not JSON. ${(error as Error).message}`);
  }
  if (!isObject(json)) throw new Rejection(400, `${what} must be a JSON object.`);
  if (isDeeper(json, MOST_DEPTH)) throw new Rejection(400, `${what} is nested more than ${MOST_DEPTH} deep.`);
  return json;
}

const isDeeper = (json: Json | undefined, depth: number): boolean =>
  typeof json === "object" &&
  json !== null &&
  (depth === 0 || Object.values(json).some((part) => isDeeper(part, depth - 1)));

/** The placeholder of the path that names the instance, if one does. */
export const instancePlaceholder = ({ path, inputs }: Pick<Endpoint, "path" | "inputs">) =>
  placeholdersIn(path).find(
    (name) =>
      ["aggregate_id", "id"].includes(name) && !inputs.some(({ source, key }) => source === "path" && key === name),
  );

export function instanceIdIn(context: Context, body: JsonObject, endpoint: Endpoint): string {
  const id =
    own(body, "aggregate_id") ??
    context.req.param(instancePlaceholder(endpoint) ?? "") ??
    context.req.query("aggregate_id");
  if (typeof id !== "string" || id === "")
    throw new Rejection(400, "aggregate_id is missing. It must be the id of an instance, as a string.");
  return id;
}

/** The `data` of the body, with each binding taken from where the JSON model says. An admin gives them all as data. */
export function dataIn(
  { req }: Context,
  body: JsonObject,
  { inputs }: Endpoint,
  user: User,
  isAdmin = false,
): JsonObject {
  const data = own(body, "data") ?? {};
  if (!isObject(data)) throw new Rejection(400, "data must be an object.");
  const within = (whole: Json, key: string) => own(whole, key) ?? key.split(".").reduce<Json | undefined>(own, whole);
  const bound = inputs.map(({ id, source, key, parameter }) => {
    if (source === "user") return [id, within(user, key)] as const;
    const inBody = within(data, key) ?? within(without(body, "aggregate_id"), key);
    const found = isAdmin
      ? (own(data, id) ?? inBody)
      : source === "body"
        ? inBody
        : source === "path"
          ? req.param(key)
          : (req.query(key) ?? (req.method === "GET" ? inBody : undefined));
    const isSpelledOut =
      typeof found === "string" && source !== "body" && ["array", "struct"].includes(parameter?.type.kind ?? "");
    return [id, isSpelledOut ? own(parsed(`{"it": ${found}}`, id), "it") : found] as const;
  });
  return objectFrom([...Object.entries(without(objectIn(data), ...inputs.map(({ id }) => id))), ...bound]);
}

const MOST_PER_PAGE = 200;

export function pageIn({ req }: Context): { page: number; per_page: number } {
  const count = (name: string, usual: number) => {
    const text = req.query(name) ?? String(usual);
    if (!/^[1-9]\d{0,8}$/.test(text)) throw new Rejection(400, `${name} must be a whole number from 1.`);
    return Number(text);
  };
  return { page: count("page", 1), per_page: Math.min(MOST_PER_PAGE, count("per_page", 50)) };
}
