// `btw studio FILE`: one document stands for the file. Whichever side has changed since they last agreed is copied to the other.
import { EMPTY_NET } from "../../language/edit/empty";
import { latestOnly } from "../store/latest";
import { complain, reasonOf, studio, update, useStudio } from "../store/store";
import { addDocument, openStored, restoreText, withOneLineEnd } from "./current";
import { listDocuments } from "./library";

interface OnDisk {
  name: string;
  /** The same for the same path. */
  id: string;
  /** Missing if there is no such file. */
  text?: string;
  revision: string;
}

/** In milliseconds. */
const [LOOK_EVERY, PAUSE] = [1_000, 300];

/** No text is this, since none has a lone carriage return. */
const NEVER_AGREED = "\r";

let token = "";
let agreedMeanwhile: string | undefined;

/** The text that both had last. It outlasts a reload, so that changes which were not saved are still known to be changes. */
const agreed = {
  read(id: string): string | undefined {
    try {
      return localStorage.getItem(`btw.agreed.1.${id}`) ?? agreedMeanwhile;
    } catch {
      return agreedMeanwhile;
    }
  },
  write(id: string, text: string): void {
    agreedMeanwhile = text;
    try {
      localStorage.setItem(`btw.agreed.1.${id}`, text);
    } catch {
      // After a reload, a difference then counts as a clash.
    }
  },
};

/** Nothing, if the file is no longer at that revision. */
async function request(change?: { text: string; revision: string }): Promise<OnDisk | undefined> {
  const init = {
    method: change ? "PUT" : "GET",
    headers: { Authorization: `Bearer ${token}` },
    body: change && JSON.stringify(change),
  };
  const response = await fetch("./file", init).catch(() =>
    Promise.reject(new Error("btw studio is no longer running.")),
  );
  if (response.status === 409) return undefined;
  if (!response.ok)
    throw new Error(
      response.status === 404 ? "btw studio was started again without this file." : await response.text(),
    );
  const found = (await response.json()) as OnDisk;
  return { ...found, text: found.text === undefined ? undefined : withOneLineEnd(found.text) };
}

/** Resolves to whether the file is now open. The token is taken out of the address, and kept for a reload. */
export async function openFile(tokenKey: string): Promise<boolean> {
  const [, given] = /^#file=(\w+)$/.exec(location.hash) ?? [];
  token = given ?? sessionStorage.getItem(tokenKey) ?? "";
  history.replaceState(null, "", location.pathname + location.search);
  try {
    sessionStorage.setItem(tokenKey, token);
    const found = await request();
    if (!found) return false;
    const stored = (await listDocuments()).find(({ id }) => id === found.id);
    const document = stored ?? addDocument(found.text ?? EMPTY_NET, found.id);
    if (!stored) agreed.write(found.id, document.text);
    // What was typed while the command was not running may be long forgotten, and is not saved unasked.
    else if (given && stored.text !== agreed.read(found.id)) agreed.write(found.id, NEVER_AGREED);
    if (!studio().file) follow();
    update({ file: { name: found.name, documentId: found.id } });
    await openStored(document);
    await agree();
    return true;
  } catch (error) {
    sessionStorage.removeItem(tokenKey);
    complain(`The file was not opened. ${reasonOf(error)}`);
    return false;
  }
}

function follow(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  setInterval(() => void agree(), LOOK_EVERY);
  useStudio.subscribe((now, before) => {
    if (now.text === before.text) return;
    clearTimeout(timer);
    timer = setTimeout(() => void agree(), PAUSE);
  });
  addEventListener("beforeunload", (event) => {
    const { file, documentId, text } = studio();
    if (file?.documentId === documentId && text !== agreed.read(documentId)) event.preventDefault();
  });
}

function tell(state: { fault?: string; isClashing?: boolean }): void {
  const { file } = studio();
  if (file && (file.fault !== state.fault || file.isClashing !== state.isClashing))
    update({ file: { name: file.name, documentId: file.documentId, ...state } });
}

/** The file's text in this browser, even while another document is on show. */
async function ownText(id: string): Promise<string | undefined> {
  const stored =
    studio().documentId === id ? undefined : (await listDocuments()).find((document) => document.id === id);
  return studio().documentId === id ? studio().text : stored?.text;
}

/** What the user has chosen for the clash on show. */
let chosen: "mine" | "theirs" | undefined;

const agree = latestOnly(async () => {
  const winner = chosen;
  chosen = undefined;
  try {
    const found = await request();
    const mine = found && (await ownText(found.id));
    if (!found || mine === undefined) return;
    const [base, isShown] = [agreed.read(found.id), studio().documentId === found.id];
    const theirs = found.text ?? base;
    const isClashing = mine !== theirs && mine !== base && theirs !== base;
    if (isClashing && !winner) return tell({ isClashing });
    if (isClashing)
      addDocument(
        (winner === "mine" ? theirs : mine) ?? "",
        undefined,
        `${found.name}, ${winner === "mine" ? "from disk" : "from here"}`,
      );
    if (mine === theirs) {
      if (mine !== base) agreed.write(found.id, mine);
    } else if (isClashing ? winner === "mine" : theirs === base) {
      if (await request({ text: mine, revision: found.revision })) agreed.write(found.id, mine);
    } else if (isShown && theirs !== undefined) {
      restoreText(theirs);
      agreed.write(found.id, theirs);
    }
    tell({});
  } catch (error) {
    tell({ fault: reasonOf(error) });
  }
});

export function resolveClash(winner: typeof chosen): Promise<void> {
  chosen = winner;
  return agree();
}
