// A stand-in for a browser wallet, in front of real local chains. It announces itself as wallets do, by EIP-6963.
import { startAnvil } from "../test/support/anvil";
import { test as base } from "./studio";

class Wallet {
  chains = [];
  accountIndex = 0;
  isConnected = false;
  /** What the user does with the next transaction: "confirm", "decline", or "wait", which leaves it in `waiting`. */
  decision = "confirm";
  sent = [];

  constructor(readonly page) {}

  get account() {
    return this.chain.accounts[this.accountIndex];
  }

  async addChain(...options) {
    const chain = await startAnvil(...options);
    this.chains.push(chain);
    return Object.assign(chain, { id: await chain.request("eth_chainId") });
  }

  async change(changes, { announces = true } = {}) {
    Object.assign(this, changes);
    if (announces)
      await this.page.evaluate(
        (event) => window.walletListeners[event]?.(),
        "chain" in changes ? "chainChanged" : "accountsChanged",
      );
  }

  async answer({ method, params }) {
    const refusal = { error: { code: 4001, message: "User rejected the request." } };
    if (method === "eth_requestAccounts" && this.decision === "decline") return refusal;
    this.isConnected ||= method === "eth_requestAccounts";
    if (/^eth_(requestA|a)ccounts$/.test(method)) return { result: this.isConnected ? [this.account] : [] };
    if (method === "wallet_switchEthereumChain")
      return { result: await this.change({ chain: this.chains.find(({ id }) => id === params[0].chainId) }) };
    if (method === "eth_sendTransaction") {
      if (this.decision === "decline") return refusal;
      if (this.decision === "wait") return new Promise(() => (this.waiting = params[0]));
      this.sent.push(params[0]);
    }
    const { result, error } = await this.chain
      .ask(method, params)
      .catch(() => ({ error: { message: "The node is gone." } }));
    // As MetaMask does, it wraps the node's error in one of its own.
    return error ? { error: { code: -32603, message: "Internal JSON-RPC error.", data: error } } : { result };
  }
}

function announce() {
  window.walletListeners = {};
  const provider = {
    on: (event, listener) => (window.walletListeners[event] = listener),
    async request(request) {
      const { result, error } = await window.askWallet(request);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
  };
  const detail = { info: { uuid: "1", name: "Stand-in", icon: "data:,", rdns: "test.stand-in" }, provider };
  addEventListener("eip6963:requestProvider", () =>
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail })),
  );
}

export const test = base.extend({
  sharesTab: false,
  wallet: async ({ page }, use) => {
    const wallet = new Wallet(page);
    wallet.chain = await wallet.addChain();
    await page.exposeFunction("askWallet", (request) => wallet.answer(request));
    await page.addInitScript(announce);
    await use(wallet);
    for (const chain of wallet.chains) chain.stop();
  },
});
