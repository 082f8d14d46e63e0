// Real Foundry. Its npm wrapper exits with 0 when tests fail, so the platform's own binary is run.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export function foundryProgram(name) {
  const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  const folder = dirname(createRequire(import.meta.url).resolve(`@foundry-rs/${name}-${platform}/package.json`));
  const path = join(folder, "bin", process.platform === "win32" ? `${name}.exe` : name);
  chmodSync(path, 0o755);
  return path;
}

const scratchFolder = () => mkdtempSync(join(tmpdir(), "btw-"));

/** Writes files, given as pairs of path and content, into a new folder. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const SHIM = fileURLToPath(new URL("solc-shim.js", import.meta.url));

async function serveCompiler() {
  const { solc } = await import("./solc");
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const chunks = [];
    socket.on("data", (chunk) => chunks.push(chunk));
    socket.on("end", () => socket.end(solc.compile(Buffer.concat(chunks).toString())));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, SHIM_PORT: server.address().port, SHIM_VERSION: solc.version.replace(/\.Emscripten.*/, "") };
}

export async function forge(folder, args, env = {}): Promise<{ passed: boolean; stdout: string; output: string }> {
  const { server, ...shim } = await serveCompiler();
  const offline = { FOUNDRY_OFFLINE: "true", FOUNDRY_SOLC: SHIM };
  const options = { cwd: folder, env: { ...process.env, ...shim, ...offline, ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(foundryProgram("forge"), args, options, (error, stdout, stderr) => {
      server.close();
      resolve({ passed: !error, stdout, output: stdout + stderr });
    });
  });
}

/** Whether each test passed, by its name. */
export async function forgeVerdicts(folder) {
  const { stdout, output } = await forge(folder, ["test", "--json"]);
  if (!stdout.startsWith("{")) throw new Error(output);
  const results = Object.values(JSON.parse(stdout)).flatMap((suite) => Object.entries(suite.test_results));
  return Object.fromEntries(results.map(([name, { status }]) => [name.replace(/\(.*/, ""), status === "Success"]));
}

export const failuresIn = (verdicts) => Object.keys(verdicts).filter((name) => !verdicts[name]);
