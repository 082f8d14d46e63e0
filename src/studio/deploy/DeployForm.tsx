import { useCallback, useState } from "react";
import type { Offer } from "../../live/deploying";
import type { Input } from "../../live/values";
import { reportsOf } from "../../toolchain/progress";
import { SeverityIcon } from "../controls/SeverityIcon";
import { useAnswer } from "../controls/answer";
import { bundleObstacle } from "../documents/exporting";
import { reasonOf, useStudio } from "../store/store";
import { startValidation } from "../store/validation";
import { chain, toolchain } from "../store/workers";
import { Inputs, Refusals, useOffer } from "./Offer";
import { deploy } from "./deploying";
import { type Connection, readerOf, shortly } from "./wallet";

export function DeployForm({ connection }: { connection: Connection }) {
  const text = useStudio((state) => state.reading.text);
  const obstacle = useStudio(bundleObstacle);
  const documentId = useStudio((state) => state.documentId);
  const inputs = useAnswer(
    useCallback(() => chain.ask((worker) => worker.constructorInputs(text)).catch(reasonOf), [text]),
  );
  if (obstacle) return <p className="faint">{obstacle.replace("download", "deploy")}</p>;
  if (typeof inputs === "string") return <p className="faint">{inputs}</p>;
  const id = `${documentId} ${inputs?.map(({ name, type }) => name + type).join()}`;
  return inputs && <Form key={id} id={id} text={text} inputs={inputs} connection={connection} />;
}

/** What was typed outlasts a look at another panel. */
const drafts = new Map<string, string[]>();

function Form({ id, text, inputs, connection }: { id: string; text: string; inputs: Input[]; connection: Connection }) {
  const { account, network } = connection;
  const [texts, setTexts] = useState(() => drafts.get(id) ?? inputs.map(() => ""));
  const [state, setState] = useState<{ isSending?: boolean; failure?: string; confirming?: Offer }>({});
  const open = useOpenPoints(text);
  const review = useCallback(
    (typed: string[]) =>
      chain.ask((worker) =>
        worker.reviewDeployment(readerOf(connection), text, connection.network.id, connection.account, typed),
      ),
    [connection, text],
  );
  const { offer, fault } = useOffer(texts, review);
  // A confirmation is for one offer. Any change of the values, the text, the chain or the account makes another.
  const isConfirming = offer !== undefined && state.confirming === offer;

  async function submit() {
    if (!offer?.request) return;
    setState({ isSending: true });
    setState({ failure: await deploy(connection, text, offer.request).then(() => undefined, reasonOf) });
  }

  return (
    <form
      className="deploy-form"
      aria-label="Deploy"
      onSubmit={(event) => {
        event.preventDefault();
        if (network.isForTests) void submit();
        else setState({ confirming: offer });
      }}
    >
      <Inputs
        inputs={inputs}
        texts={texts}
        faults={offer?.faults}
        onChange={(typed) => {
          drafts.set(id, typed);
          setTexts(typed);
        }}
      />
      <OpenPoints points={open} />
      <Refusals of={[state.failure, fault, ...(offer?.refusals ?? [])]} />
      {isConfirming ? (
        <div className="confirmation" role="alert">
          <p>
            <b>{network.name} is no test chain that we know of.</b> This spends real money from {shortly(account)}:{" "}
            {offer.cost}. The contract cannot be changed or taken back, and has not been audited.
          </p>
          <button type="button" className="button" autoFocus onClick={() => setState({})}>
            Cancel
          </button>
          <button type="button" className="button live" onClick={() => void submit()}>
            Yes, deploy to {network.name}
          </button>
        </div>
      ) : (
        <div className="split-head">
          <button className="button live" disabled={!offer?.request || !open || state.isSending}>
            Deploy to {network.name}
            {network.isForTests ? "" : "…"}
          </button>
          <span role="status" className="faint">
            {state.isSending
              ? "Waiting for you in the wallet…"
              : offer?.cost
                ? `It costs ${offer.cost}.`
                : !offer && !fault && "Checking…"}
          </span>
        </div>
      )}
    </form>
  );
}

interface Points {
  messages: string[];
  isValidated: boolean;
}

/** What Validate left open in this very text, or else what is known without it. */
function useOpenPoints(text: string): Points | undefined {
  const validation = useStudio((state) => (state.validation?.text === text ? state.validation : undefined));
  const known = useAnswer(
    useCallback(async () => {
      const messages = await toolchain
        .ask((worker) => worker.caveats(text))
        .then(
          (caveats) => caveats.map(({ message }) => message),
          (error: unknown) => [`The net could not be checked. ${reasonOf(error)}`],
        );
      return { text, messages };
    }, [text]),
  );
  if (validation?.status !== "passed" && validation?.status !== "failed")
    return known?.text === text ? { messages: known.messages, isValidated: false } : undefined;
  const { progress } = validation;
  const failed = reportsOf(progress, "step").flatMap(({ passed, step, summary }) =>
    passed ? [] : `Validate failed at ${step}: ${summary}.`,
  );
  return {
    isValidated: true,
    messages: [
      ...failed,
      ...reportsOf(progress, "checkup").flatMap(({ caveats }) => caveats.map(({ message }) => message)),
    ],
  };
}

function OpenPoints({ points }: { points?: Points }) {
  if (!points) return <p className="faint">Looking for dangers…</p>;
  const { messages, isValidated } = points;
  return (
    <ul className="refusals" aria-label="Left open">
      {messages.map((message) => (
        <li key={message}>
          <SeverityIcon of="warning" /> {message}
        </li>
      ))}
      {!isValidated && (
        <li>
          <SeverityIcon of="warning" />
          <span>
            This text has not been validated.{" "}
            <button type="button" className="link" onClick={() => void startValidation()}>
              Run its tests
            </button>
          </span>
        </li>
      )}
      {isValidated && messages.length === 0 && <li className="faint">Validate passed, and left nothing open.</li>}
    </ul>
  );
}
