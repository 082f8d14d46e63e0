// A real local chain, on a free port of this machine.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { foundryProgram } from "./foundry";

export async function startAnvil(...options) {
  const anvil = spawn(foundryProgram("anvil"), ["--port", "0", "--host", "127.0.0.1", ...options]);
  const url = await new Promise((resolve, reject) => {
    anvil.on("exit", () => reject(new Error("anvil did not start")));
    createInterface({ input: anvil.stdout }).on(
      "line",
      (line) => line.startsWith("Listening on") && resolve(`http://${line.split(" ").at(-1)}`),
    );
  });
  /** Gives `{ result }` or `{ error }`. */
  const ask = async (method, params = []) => {
    const request = {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
    };
    const { result, error } = await (await fetch(url, request)).json();
    return error ? { error } : { result };
  };
  const request = async (method, ...params) => {
    const { result, error } = await ask(method, params);
    if (error) throw new Error(error.message);
    return result;
  };
  /** Resolves to the receipt. */
  const send = async (transaction) => {
    const hash = await request("eth_sendTransaction", transaction);
    for (;;) {
      const receipt = await request("eth_getTransactionReceipt", hash);
      if (receipt) return receipt;
    }
  };
  return { url, ask, request, send, accounts: await request("eth_accounts"), stop: () => void anvil.kill() };
}
