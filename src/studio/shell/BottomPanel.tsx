import { ChevronDown, ChevronUp } from "lucide-react";
import { Tabs } from "radix-ui";
import type { ComponentType } from "react";
import { isError } from "../../net/diagnostic";
import { Boundary } from "../controls/Boundary";
import { IconButton } from "../controls/IconButton";
import { later } from "../controls/later";
import { ProblemLink, ProblemsPanel } from "../problems/ProblemsPanel";
import { allProblems } from "../store/build";
import { type PanelName, update, useStudio } from "../store/store";

const PANELS: { name: PanelName; title: string; Content: ComponentType }[] = [
  { name: "problems", title: "Problems", Content: ProblemsPanel },
  { name: "contract", title: "Contract", Content: later(() => import("../contract/ContractPanel"), "ContractPanel") },
  { name: "tests", title: "Tests", Content: later(() => import("../tests/TestsPanel"), "TestsPanel") },
  { name: "play", title: "Run", Content: later(() => import("../play/PlayPanel"), "PlayPanel") },
  { name: "analysis", title: "Analysis", Content: later(() => import("../analysis/AnalysisPanel"), "AnalysisPanel") },
  {
    name: "simulation",
    title: "Simulation",
    Content: later(() => import("../simulation/SimulationPanel"), "SimulationPanel"),
  },
  { name: "app", title: "App", Content: later(() => import("../app/AppPanel"), "AppPanel") },
  { name: "deploy", title: "Deploy", Content: later(() => import("../deploy/DeployPanel"), "DeployPanel") },
];

export function BottomPanel() {
  const { tab, isOpen } = useStudio((state) => state.panel);
  const count = useStudio((state) => allProblems(state).length);
  const worst = useStudio((state) => allProblems(state).find(isError) ?? allProblems(state)[0]);
  return (
    <Tabs.Root
      className="bottom-panel"
      value={tab}
      data-open={isOpen}
      onValueChange={(name) => update({ panel: { tab: name as PanelName, isOpen } })}
    >
      <div className="tab-row">
        <Tabs.List className="tabs" aria-label="Panels">
          {PANELS.map(({ name, title }) => (
            <Tabs.Trigger key={name} value={name} onClick={() => update({ panel: { tab: name, isOpen: true } })}>
              {title}
              {name === "problems" && count > 0 && <span className={`count ${worst?.severity}`}>{count}</span>}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {worst && !(isOpen && tab === "problems") && <ProblemLink problem={worst} />}
        <span className="grow" />
        <IconButton
          icon={isOpen ? ChevronDown : ChevronUp}
          label={isOpen ? "Fold the panel" : "Unfold the panel"}
          onClick={() => update({ panel: { tab, isOpen: !isOpen } })}
        />
      </div>
      {PANELS.map(({ name, title, Content }) => (
        <Tabs.Content key={name} value={name} tabIndex={-1}>
          <Boundary name={`The ${title} panel`}>{isOpen && <Content />}</Boundary>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
