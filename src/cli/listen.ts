import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { WrongCall } from "./command";

const HOST = "127.0.0.1";

export function portFrom(given: string | undefined, usual: number): number {
  const port = Number(given ?? usual);
  if (!/^\d+$/.test(given ?? "0") || port > 65_535)
    throw new WrongCall(`--port takes a number from 0 to 65535, not ${given}.`);
  return port;
}

/** Resolves to the server's address. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new WrongCall(
      `Port ${port} ${isTaken ? "is in use, perhaps by another BTW Studio" : "cannot be used"}. Choose another with --port.`,
    );
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
