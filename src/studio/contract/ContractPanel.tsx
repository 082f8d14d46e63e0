import { useCallback, useEffect, useState } from "react";
import { type Span, touches } from "../../net/diagnostic";
import type { Draft, GeneratedFile } from "../../toolchain/bundle";
import type { Artifact } from "../../toolchain/compile";
import { SIZE_LIMIT, sizeOf } from "../../toolchain/size";
import { useAnswer } from "../controls/answer";
import { isBuildable } from "../store/build";
import { selectedPart } from "../store/selection";
import { reasonOf, useStudio } from "../store/store";
import { language, toolchain } from "../store/workers";
import { AbiView } from "./AbiView";
import { GasView } from "./GasView";
import { SourceView } from "./SourceView";
import "./contract.css";

const VIEWS = ["Contract", "Gas", "Tests", "Deploy script", "README", "ABI", "JSON model"] as const;

type View = (typeof VIEWS)[number];

export function ContractPanel() {
  const [view, setView] = useState<View>("Contract");
  const { text, contract, compiled } = useStudio((state) => state.build);
  const hasErrors = useStudio((state) => !isBuildable(state));
  const draft = useDraft(["Tests", "Deploy script", "README"].includes(view) && contract ? text : undefined);
  const file = view === "Contract" ? contract : typeof draft === "object" ? fileIn(draft, view) : undefined;
  return (
    <div className="contract">
      <div className="contract-side">
        <div role="group" aria-label="Generated files">
          {VIEWS.map((name) => (
            <button key={name} className="button quiet" aria-pressed={name === view} onClick={() => setView(name)}>
              {name}
            </button>
          ))}
        </div>
        {compiled?.artifact && <Size artifact={compiled.artifact} />}
      </div>
      <div className="contract-main">
        <p className="contract-path">
          <code>{view === "ABI" || view === "JSON model" ? "" : file?.path}</code>
          {hasErrors && contract && <strong>This is from the last text that had no errors.</strong>}
        </p>
        {view === "JSON model" && text !== undefined ? (
          <ModelView text={text} />
        ) : !contract ? (
          <p className="empty">
            {hasErrors || compiled ? "There is no contract until the errors are fixed." : "Generating…"}
          </p>
        ) : view === "Gas" ? (
          <GasView />
        ) : view === "ABI" ? (
          <AbiView abi={compiled?.artifact?.abi} />
        ) : file ? (
          <FileView file={file} />
        ) : (
          <p className="empty">{typeof draft === "string" ? draft : "Searching the net for tests…"}</p>
        )}
      </div>
    </div>
  );
}

function ModelView({ text }: { text: string }) {
  const model = useAnswer(useCallback(() => language.ask((worker) => worker.export(text, "json")), [text]));
  return model && <SourceView path="model.json" text={model.text} />;
}

/** The search for tests can take seconds, so it runs only while its result is on show. A string says why it failed. */
function useDraft(text: string | undefined): Draft | string | undefined {
  const [found, setFound] = useState<{ text: string; draft: Draft | string }>();
  useEffect(() => {
    if (text === undefined) return undefined;
    let isWanted = true;
    const search = async () => {
      const draft = await toolchain.ask((worker) => worker.draftOf(text)).catch(reasonOf);
      if (isWanted) setFound({ text, draft });
    };
    const timer = setTimeout(() => void search(), 400);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text]);
  return found?.text === text ? found?.draft : undefined;
}

function fileIn({ solidity, readme }: Draft, view: View): GeneratedFile | undefined {
  if (view === "README") return { path: "README.md", text: readme, origins: [] };
  return solidity.find(({ path }) => path.startsWith(view === "Tests" ? "test/" : "script/"));
}

function FileView({ file }: { file: GeneratedFile }) {
  const span = useStudio((state) => (state.build.text === state.reading.text ? selectedPart(state)?.span : undefined));
  return <SourceView path={file.path} text={file.text} {...linesFrom(span, file)} />;
}

/** The first run of lines that comes from a part of the `.btw` text. */
function linesFrom(span: Span | undefined, { origins }: GeneratedFile) {
  const isFrom = (origin: Span | undefined) => !!span && !!origin && touches(span, origin.start);
  const start = origins.findIndex(isFrom);
  return start < 0
    ? {}
    : { first: start + 1, last: origins.findIndex((origin, line) => line > start && !isFrom(origin)) };
}

function Size({ artifact }: { artifact: Artifact }) {
  const size = sizeOf(artifact);
  const { version, settings } = artifact.compiler;
  return (
    <div className="contract-size">
      <meter aria-label="Size against the limit" value={size} max={SIZE_LIMIT} high={0.9 * SIZE_LIMIT} optimum={0} />
      <span>
        {size.toLocaleString("en")} of {SIZE_LIMIT.toLocaleString("en")} bytes
      </span>
      <span>
        solc {version.split("+")[0]}, {settings.viaIR ? "via IR" : settings.evmVersion}
      </span>
    </div>
  );
}
