// What opens on the canvas when a node of a real contract is clicked.
import { useCallback, useState } from "react";
import "./deploy.css";
import { titleIn } from "../../language/drawn-ids";
import type { Input } from "../../live/values";
import { useAnswer } from "../controls/answer";
import { shownNode } from "../graph/shown";
import { Card, CellsOf } from "../play/Card";
import { changePlay } from "../store/play";
import { complain, reasonOf, studio, useStudio } from "../store/store";
import { chain } from "../store/workers";
import { Inputs, Refusals, useOffer } from "./Offer";
import { sendCall } from "./live";
import { type Connection, useWallets } from "./wallet";

export function LiveCard() {
  const [name, live] = [useStudio(({ play }) => play?.card), useStudio(({ play }) => play?.live)];
  const outline = useStudio(({ reading }) => reading.outline);
  const connection = useWallets((state) => state.connection);
  if (name === undefined || !live) return null;
  const members = shownNode(name)?.members;
  const title = members ? titleIn(name) : name;
  if (!live.view)
    return (
      <Card title={title}>
        <p>{live.fault ?? "The contract is being read…"}</p>
      </Card>
    );
  const { marking, nodes } = live.view;
  const isTransition = outline?.nodes.some((node) => node.name.text === name && node.kind === "transition");
  return (
    <Card title={title}>
      {members && (
        <div className="choices">
          {members
            .filter((member) => nodes.get(member)?.light)
            .map((member) => (
              <button key={member} className="button" onClick={() => changePlay({ card: member })}>
                {member}…
              </button>
            ))}
        </div>
      )}
      {!isTransition ? (
        <CellsOf names={members ?? [name]} marking={marking} />
      ) : live.fault || !connection ? (
        <Refusals of={[live.fault]} />
      ) : (
        <Call key={name} name={name} connection={connection} />
      )}
    </Card>
  );
}

function Call({ name, connection }: { name: string; connection: Connection }) {
  const inputs = useAnswer(useCallback(() => chain.ask((worker) => worker.callInputs(name)).catch(reasonOf), [name]));
  if (typeof inputs === "string") return <Refusals of={[inputs]} />;
  return inputs && <CallForm name={name} inputs={inputs} connection={connection} />;
}

function CallForm({ name, inputs, connection }: { name: string; inputs: Input[]; connection: Connection }) {
  const [texts, setTexts] = useState(() => inputs.map(() => ""));
  const [failure, setFailure] = useState<string>();
  const sending = useStudio(({ play }) => play?.live?.sending);
  // It is tried again once the contract or the account has changed, and not at every block.
  const situation = useStudio(({ play }) =>
    JSON.stringify([
      play?.live?.view?.marking,
      play?.live?.view?.timeline[0]?.hash,
      play?.live?.view?.nodes.get(name),
      play?.live?.view?.account,
      sending,
    ]),
  );
  const review = useCallback(
    async (typed: string[]) => ({ ...(await chain.ask((worker) => worker.reviewCall(name, typed))), situation }),
    [name, situation],
  );
  const { offer, fault } = useOffer(texts, review);

  async function submit() {
    setFailure(undefined);
    try {
      const latest = await review(texts);
      if (!latest.request || JSON.stringify(latest.request) !== JSON.stringify(offer?.request))
        throw new Error(latest.refusals[0] ?? "The call has changed meanwhile. Look at it again.");
      await sendCall(connection, latest.approval ? "The approval" : name, latest.request);
      if (!latest.approval && studio().play?.card === name) changePlay({ card: undefined });
    } catch (error) {
      setFailure(reasonOf(error));
      if (studio().play?.card !== name) complain(reasonOf(error));
    }
  }

  return (
    <form
      className="live-call"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <Inputs inputs={inputs} texts={texts} faults={offer?.faults} onChange={setTexts} />
      <Refusals of={[failure, fault, ...(offer?.refusals ?? [])]} />
      {offer?.request && (
        <ul className="effects" aria-label="What it would do">
          {[offer.approval ?? [], offer.effects, `The fee is ${offer.cost}.`].flat().map((effect) => (
            <li key={effect}>{effect}</li>
          ))}
        </ul>
      )}
      {sending && <p role="status">{sending}…</p>}
      <button className="button live" disabled={!offer?.request || sending !== undefined}>
        {offer?.approval ? "Approve" : offer?.pays ? `Send with ${offer.pays}` : "Send"} on {connection.network.name}
      </button>
    </form>
  );
}
