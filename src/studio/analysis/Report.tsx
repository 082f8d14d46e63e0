import { CircleCheck, CircleHelp, CircleX, Equal, Info, Lightbulb, Plus, Repeat, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { isOpen } from "../../analysis/dangers/danger";
import type { Analysis } from "../../analysis/verdicts/analyze";
import { conclusionsOf, showInvariant } from "../../analysis/verdicts/conclusions";
import { listed } from "../../net/words";
import { run } from "../store/commands";
import { dangerSummary, presentSearch } from "../store/dangers";
import { goTo, select } from "../store/selection";
import { useStudio } from "../store/store";
import { ReachabilityView } from "./ReachabilityView";
import { DangerButtons, RunButtons } from "./RunButtons";

const ICONS = {
  good: <CircleCheck className="good" />,
  bad: <TriangleAlert className="warning" />,
  plain: <Info />,
  unknown: <CircleHelp className="warning" />,
  proved: <CircleCheck className="good" />,
  violated: <CircleX className="error" />,
};

export function Report({ analysis }: { analysis: Analysis }) {
  const { constraints, places, transitions, behaviour, suggestions } = analysis;
  return (
    <ul>
      <DangerRows />
      {constraints.map((one) => (
        <Row
          key={one.name}
          icon={ICONS[one.verdict]}
          topic="Constraint"
          onClick={() => goTo(one.span)}
          actions={
            "steps" in one && <RunButtons run={one.steps} subject={`the violation of ${one.name}`} fails="constraint" />
          }
        >
          <b>
            {one.name} is {one.verdict}.
          </b>{" "}
          {one.how} {one.lines.length > 0 && <code className="trace">{listed(one.lines)}</code>}
        </Row>
      ))}
      {constraints.length === 0 && (
        <Row icon={ICONS.plain} topic="Constraint">
          There is none. Add one under Net, or in the text, to have it proved or refuted.
        </Row>
      )}
      {suggestions.map(({ name, condition }) => (
        <Row
          key={condition}
          icon={<Lightbulb />}
          topic="Also proved"
          actions={<AddConstraint name={name} condition={condition} />}
        >
          <code>{condition}</code>
        </Row>
      ))}
      {conclusionsOf(analysis).map(({ topic, tone, text, way, nodes, endsInDeadlock }) => (
        <Row
          key={topic + text}
          icon={ICONS[tone]}
          topic={topic}
          onClick={nodes && (() => select({ nodes }))}
          actions={
            way && (
              <RunButtons
                run={way}
                subject={`the ${topic.toLowerCase()} finding`}
                fails={endsInDeadlock ? "deadlock" : undefined}
              />
            )
          }
        >
          {text}
        </Row>
      ))}
      <Invariants found={places} topic="Place invariant" stated={constraints.map(({ condition }) => condition)} />
      <Invariants found={transitions} topic="Cycle" stated={[]} />
      {behaviour?.graph && (
        <li>
          <ReachabilityView graph={behaviour.graph} />
        </li>
      )}
    </ul>
  );
}

function DangerRows() {
  const search = useStudio(presentSearch);
  const summary = useStudio(dangerSummary);
  const dangers = search && "dangers" in search ? search.dangers : undefined;
  if (search && "isDone" in search && search.isDone && dangers?.runs === undefined) return null;
  return (
    <>
      <Row icon={ICONS.plain} topic="Dangers">
        {summary?.replace(/^./, (first) => first.toUpperCase())}
      </Row>
      {dangers?.found.map((danger) => (
        <Row
          key={danger.transition}
          icon={isOpen(danger) ? ICONS.bad : ICONS.plain}
          topic="Danger"
          onClick={() => goTo(danger.span)}
          actions={<DangerButtons of={danger} />}
        >
          {!isOpen(danger) && <b>Accepted ({danger.accepted}): </b>}
          {danger.message}
        </Row>
      ))}
    </>
  );
}

const MOST_SHOWN = 50;

function Invariants({
  found: { invariants, complete },
  topic,
  stated,
}: {
  found: Analysis["places"];
  topic: string;
  stated: string[];
}) {
  const rows = invariants.slice(0, MOST_SHOWN).map((invariant) => {
    const text = showInvariant(invariant);
    const isOfPlaces = invariant.total !== undefined;
    const add = isOfPlaces && !stated.includes(text) && <AddConstraint name="conserved" condition={text} />;
    return (
      <Row
        key={text}
        icon={isOfPlaces ? <Equal /> : <Repeat />}
        topic={topic}
        actions={add}
        onClick={() => select({ nodes: invariant.terms.map(({ name }) => name) })}
      >
        <code>{text}</code> {!isOfPlaces && "leaves the marking as it was."}
      </Row>
    );
  });
  const more = (!complete || invariants.length > MOST_SHOWN) && (
    <Row key="more" icon={ICONS.plain} topic={topic}>
      There may be more than are listed here.
    </Row>
  );
  return [...rows, more];
}

const AddConstraint = ({ name, condition }: { name: string; condition: string }) => (
  <button
    className="button"
    aria-label={`Make ${condition} a constraint`}
    onClick={() => void run([["addConstraint", condition, name]])}
  >
    <Plus /> Constraint
  </button>
);

interface RowProps {
  icon: ReactNode;
  topic: string;
  children: ReactNode;
  actions?: ReactNode;
  /** Shows what the row is about. */
  onClick?: () => void;
}

function Row({ icon, topic, children, actions, onClick }: RowProps) {
  const Main = onClick ? "button" : "div";
  return (
    <li className="finding">
      <Main className="main" onClick={onClick}>
        {icon}
        <span className="faint">{topic}</span>
        <span>{children}</span>
      </Main>
      {actions}
    </li>
  );
}
