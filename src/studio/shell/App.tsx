import { Tooltip } from "radix-ui";
import { lazy } from "react";
import { Boundary } from "../controls/Boundary";
import { netName, useStudio } from "../store/store";
import { Header } from "./Header";
import { Notice, StorageWarning } from "./Notices";
import { Workspace } from "./Workspace";
import "./shell.css";

const Dialogs = lazy(async () => ({ default: (await import("../dialogs/Dialogs")).Dialogs }));

export function App() {
  const name = useStudio(netName);
  return (
    <Tooltip.Provider delayDuration={400}>
      <title>{`${name} · BTW Studio`}</title>
      <Header />
      <StorageWarning />
      <Workspace />
      <Notice />
      <Boundary name="The dialog">
        <Dialogs />
      </Boundary>
    </Tooltip.Provider>
  );
}
