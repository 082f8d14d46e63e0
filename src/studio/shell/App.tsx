import { Boundary } from "../controls/Boundary";
import { later } from "../controls/later";
import { netName, useStudio } from "../store/store";
import { Workspace } from "./Workspace";
import "./shell.css";

const surroundings = () => import("./surroundings");

const Header = later(surroundings, "Header");
const StorageWarning = later(surroundings, "StorageWarning");
const Notice = later(surroundings, "Notice");
const Dialogs = later(() => import("../dialogs/Dialogs"), "Dialogs");

export function App() {
  const name = useStudio(netName);
  return (
    <Boundary name="The studio">
      <title>{`${name} · BTW Studio`}</title>
      <header className="header">
        <Header />
      </header>
      <StorageWarning />
      <Workspace />
      <Notice />
      <Boundary name="The dialog">
        <Dialogs />
      </Boundary>
    </Boundary>
  );
}
