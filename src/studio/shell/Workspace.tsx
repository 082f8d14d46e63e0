import { later } from "../controls/later";

import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import { Boundary } from "../controls/Boundary";
import { Canvas } from "../graph/Canvas";
import { studio, update, useStudio } from "../store/store";
const surroundings = () => import("./surroundings");

const BottomPanel = later(surroundings, "BottomPanel");
const TextAloneButton = later(surroundings, "TextAloneButton");
const TextPane = later(() => import("../text/TextPane"), "TextPane");

const TAB_ROW = 36;
/** In percent. An app needs room for its pages. */
const HEIGHTS = { usual: 36, app: 58 };

export function Workspace() {
  const isNarrow = useSyncExternalStore(watchWidth, () => narrow.matches);
  const isOpen = useStudio((state) => state.panel.isOpen);
  const isApp = useStudio((state) => state.panel.tab === "app");
  const bottom = usePanelRef();
  useEffect(() => {
    const panel = bottom.current;
    if (!isOpen) panel?.collapse();
    else if (isApp) panel?.resize(`${Math.max(HEIGHTS.app, panel.getSize().asPercentage)}%`);
    else if (panel?.isCollapsed() || Math.round(panel?.getSize().asPercentage ?? 0) === HEIGHTS.app)
      panel?.resize(`${HEIGHTS.usual}%`);
  }, [isOpen, isApp, bottom]);

  return (
    <main className="workspace">
      <Group orientation="vertical">
        <Panel minSize="20%">{isNarrow ? <PanesAsTabs /> : <PanesSideBySide />}</Panel>
        <Separator className="splitter" aria-label="Height of the panel" />
        <Panel
          panelRef={bottom}
          collapsible
          collapsedSize={TAB_ROW}
          defaultSize={TAB_ROW}
          minSize={120}
          onResize={followHeight}
        >
          <BottomPanel />
        </Panel>
      </Group>
    </main>
  );
}

function followHeight({ inPixels }: { inPixels: number }): void {
  const [{ panel }, isOpen] = [studio(), inPixels > 2 * TAB_ROW];
  if (isOpen !== panel.isOpen) update({ panel: { ...panel, isOpen } });
}

const narrow = matchMedia("(max-width: 760px)");

function watchWidth(onChange: () => void) {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

function Text({ children }: { children?: ReactNode }) {
  return (
    <section className="text-pane" aria-label="Text">
      <Boundary name="The text pane">
        <TextPane />
      </Boundary>
      {children}
    </section>
  );
}

const Graph = () => (
  <Boundary name="The canvas">
    <Canvas />
  </Boundary>
);

/** A pane that has made way stays mounted, and keeps its size and its place. */
function PanesSideBySide() {
  const alone = useStudio((state) => state.alone);
  return (
    <Group orientation="horizontal" className="panes" data-alone={alone}>
      <Panel defaultSize="39%" minSize={200} collapsible>
        <Text>
          <TextAloneButton />
        </Text>
      </Panel>
      <Separator className="splitter" aria-label="Width of the text" />
      <Panel minSize={320}>
        <Graph />
      </Panel>
    </Group>
  );
}

const PANES = [
  { name: "text", title: "Text", Content: Text },
  { name: "graph", title: "Graph", Content: Graph },
] as const;

/** Both stay mounted, so that each keeps its place. */
function PanesAsTabs() {
  const pane = useStudio((state) => state.pane);
  return (
    <div className="pane-tabs">
      <div className="tabs" role="tablist" aria-label="Panes">
        {PANES.map(({ name, title }) => (
          <button key={name} role="tab" aria-selected={pane === name} onClick={() => update({ pane: name })}>
            {title}
          </button>
        ))}
      </div>
      {PANES.map(({ name, title, Content }) => (
        <div key={name} role="tabpanel" aria-label={title} inert={pane !== name}>
          <Content />
        </div>
      ))}
    </div>
  );
}
