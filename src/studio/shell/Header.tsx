import { Download, LoaderCircle, Package } from "lucide-react";
import { ActionButton } from "../controls/ActionButton";
import { Menu, MenuItems } from "../controls/Menu";
import { bundleObstacle, downloadBundle } from "../documents/exporting";
import { FILE_INPUT_ID, openFiles } from "../documents/opening";
import { netName, useStudio } from "../store/store";
import { BuildStatus } from "./BuildStatus";

export function Header() {
  const name = useStudio(netName);
  const file = useStudio((state) => (state.file?.documentId === state.documentId ? state.file.name : undefined));
  return (
    <>
      <h1>
        <img src="./icon.svg" width={24} height={24} alt="BTW Studio" />
      </h1>
      <Menu name={`${name}: documents`} className="document-name" label={<span>{name}</span>}>
        <MenuItems
          sections={[
            ["newDocument", "documents", "versions"],
            ["save", "saveAll"],
            ["theme", "shortcuts", "commands", "licences"],
          ]}
        />
      </Menu>
      {file && (
        <span className="file-name" title={`Changes are saved to ${file}`}>
          {file}
        </span>
      )}
      <ActionButton name="examples" caption />
      <ActionButton name="open" caption />
      <FileInput />
      <ActionButton name="share" caption />
      <Menu
        name="Export"
        label={
          <>
            <Download />
            <span className="caption">Export</span>
          </>
        }
      >
        <MenuItems
          sections={[
            ["save"],
            ["exportJson", "exportPetriPilot", "exportPnml", "exportPflow", "exportSchema", "exportOpenApi"],
            ["exportSvg", "exportPng", "exportTikz"],
          ]}
        />
      </Menu>
      <hr />
      <ActionButton name="undo" />
      <ActionButton name="redo" />
      <span className="grow" />
      <BuildStatus />
      <ActionButton name="commands" className="optional" />
      <ActionButton name="shortcuts" className="optional" />
      <ActionButton name="theme" className="optional" />
      <ActionButton name="validate" caption />
      <BundleButton />
    </>
  );
}

function FileInput() {
  return (
    <input
      id={FILE_INPUT_ID}
      type="file"
      multiple
      hidden
      onChange={({ target }) => {
        void openFiles([...(target.files ?? [])]);
        // Otherwise the same file could not be picked twice.
        target.value = "";
      }}
    />
  );
}

function BundleButton() {
  const obstacle = useStudio(bundleObstacle);
  const isPacking = useStudio((state) => state.isPacking);
  return (
    <button
      className="button primary"
      aria-label="Download bundle"
      aria-describedby="build-status"
      aria-busy={isPacking}
      title={obstacle}
      disabled={obstacle !== undefined}
      onClick={() => void downloadBundle()}
    >
      {isPacking ? <LoaderCircle className="spinning" /> : <Package />}
      <span>Download bundle</span>
    </button>
  );
}

export const TextAloneButton = () => <ActionButton name="textAlone" className="text-alone" tipSide="top" />;
