import { Wallet as WalletIcon } from "lucide-react";
import "../play/play.css";
import "./deploy.css";
import type { LiveView } from "../../live/watch";
import { Cells } from "../play/Cells";
import type { Live } from "../store/panels";
import { stopPlaying } from "../store/play";
import { useStudio } from "../store/store";
import { DeployForm } from "./DeployForm";
import { Deployments } from "./Deployments";
import { lookFurtherBack } from "./live";
import { connect, type Connection, disconnect, shortly, switchTo, useWallets } from "./wallet";

export function DeployPanel() {
  const [connection, live] = [useWallets((state) => state.connection), useStudio(({ play }) => play?.live)];
  if (live) return <LivePanel live={live} connection={connection} />;
  return (
    <div className="split deploy">
      <div className="split-side">
        {connection ? <Account {...connection} /> : <Wallets />}
        {connection && <DeployForm connection={connection} />}
      </div>
      <div className="split-main">
        <Deployments connection={connection} />
      </div>
    </div>
  );
}

function Wallets() {
  const wallets = useWallets((state) => state.wallets);
  if (wallets.length === 0)
    return (
      <p>
        No wallet was found in this browser. Install one to deploy from here, or download the bundle and deploy it with
        Foundry.
      </p>
    );
  return (
    <>
      <p>Deploy the contract through your wallet, and then watch it on the canvas. Your keys stay in the wallet.</p>
      <div className="split-head">
        {wallets.map((wallet) => (
          <button key={wallet.id} className="button" onClick={() => void connect(wallet)}>
            <WalletIcon /> Connect {wallet.name}
          </button>
        ))}
      </div>
    </>
  );
}

const Account = ({ account, network }: Connection) => (
  <div className="split-head">
    <span className="grow">
      <code title={account}>{shortly(account)}</code> on <b>{network.name}</b>{" "}
      <span className="faint">{network.isForTests ? "a test chain" : "real money"}</span>
    </span>
    <button className="button quiet" onClick={disconnect}>
      Disconnect
    </button>
  </div>
);

function LivePanel({
  live: { address, network, view, fault, sending },
  connection,
}: {
  live: Live;
  connection?: Connection;
}) {
  return (
    <div className="split">
      <div className="split-side" tabIndex={0} role="group" aria-label="State">
        {view &&
          (view.marking.length > 0 ? <Cells marking={view.marking} /> : <p className="faint">Every place is empty.</p>)}
        {view?.remarks.map((remark) => (
          <p key={remark} className="faint">
            {remark}
          </p>
        ))}
      </div>
      <div className="split-main timeline">
        <div className="panel-controls">
          <span className="grow">
            <code>{address}</code> {view ? `at block ${view.block.toLocaleString("en")}` : !fault && "Reading…"}
          </span>
          {sending ? (
            <span>{sending}…</span>
          ) : (
            connection && (
              <span>
                You are <code title={connection.account}>{shortly(connection.account)}</code>
              </span>
            )
          )}
          <button className="button" onClick={stopPlaying}>
            Stop watching
          </button>
        </div>
        {fault && (
          <p className="outdated" role="alert">
            {fault} {view && "This is the state as it last was. "}
            {connection && connection.network.id !== network.id && (
              <button className="button" onClick={() => void switchTo(connection, network)}>
                Switch to {network.name}
              </button>
            )}
          </p>
        )}
        {view && <Timeline {...view} />}
      </div>
    </div>
  );
}

const Timeline = ({ timeline, unfetchedBefore }: LiveView) => (
  <ol aria-label="Past firings" className="happenings" tabIndex={0}>
    {timeline.map(({ hash, block, title, caller, events }) => (
      <li key={hash} title={hash}>
        <span className="what">
          <b>{title}</b> {caller && `by ${caller}`}
          <span className="details">{events.map((event) => `emits ${event}`).join("  ·  ")}</span>
        </span>
        <span className="gas">block {block.toLocaleString("en")}</span>
      </li>
    ))}
    {unfetchedBefore !== undefined ? (
      <li className="faint">
        <span>
          The blocks before {unfetchedBefore.toLocaleString("en")} have not been looked at.{" "}
          <button className="link" onClick={() => void lookFurtherBack()}>
            Look further back
          </button>
        </span>
      </li>
    ) : (
      timeline.length === 0 && (
        <li className="faint">Nothing has been logged yet. Click a transition that is lit to call it.</li>
      )
    )}
  </ol>
);
