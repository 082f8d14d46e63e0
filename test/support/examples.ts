import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../examples/", import.meta.url);

export const example = (name) => readFileSync(new URL(`${name}.btw`, FOLDER), "utf8");

export const EXAMPLE_NAMES = readdirSync(FOLDER).flatMap((file) =>
  file.endsWith(".btw") ? file.replace(".btw", "") : [],
);

export const ORDER_MODEL = readFileSync(new URL("order.json", FOLDER), "utf8");

/** A net of the tests' own. Those that share a name with an example are its plain form, with no terms and no scenarios. */
export const sample = (name) => readFileSync(new URL(`../nets/${name}.btw`, import.meta.url), "utf8");
