import { parseArgs, type ParseArgsConfig } from "node:util";

export const EXIT = { fine: 0, netHasErrors: 1, wrongCall: 2 } as const;

export type Exit = (typeof EXIT)[keyof typeof EXIT];

/** The command was called wrongly, or cannot do what was asked. The message is printed with no stack trace. */
export class WrongCall extends Error {}

export function readArguments<const Options extends NonNullable<ParseArgsConfig["options"]>>(
  args: string[],
  options: Options,
) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new WrongCall(`${(error as Error).message.split(/\.\s/)[0]}. See btw --help.`);
  }
}

export function oneFile(positionals: string[], command: string): string {
  const [file, surplus] = positionals;
  if (file === undefined) throw new WrongCall(`${command} needs a file. See btw --help.`);
  if (surplus !== undefined) throw new WrongCall(`${command} takes one file, but ${surplus} follows ${file}.`);
  return file;
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and words its failure for the user. */
export function onDisk<Result>(verb: "read" | "write", path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new WrongCall(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export function outputJson(value: object): void {
  console.log(JSON.stringify(value, null, 2));
}
