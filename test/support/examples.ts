import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../examples/", import.meta.url);

export const example = (name) => readFileSync(new URL(`${name}.btw`, FOLDER), "utf8");

export const EXAMPLE_NAMES = readdirSync(FOLDER).map((file) => file.replace(".btw", ""));
