// Layout beside dagre, and how reading and generating grow with the net.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Graph, layout } from "@dagrejs/dagre";
import { inTurns, loadParts, report, timed } from "./measure.js";

const { check, diagramOf, generateContract, gridNet, layOut, outlineOf, parse } = await loadParts();

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const diagramOfSize = (size) => diagramOf(outlineOf(check(gridNet(size, { placed: false }))));

function withDagre({ nodes, arcs }) {
  const graph = new Graph().setGraph({ rankdir: "LR" });
  for (const { name } of nodes) graph.setNode(name, { width: 48, height: 48 });
  for (const { source, target } of arcs) graph.setEdge(source, target, {});
  layout(graph);
}

/** In MB: what the result keeps alive. */
function retained(work) {
  const heap = () => (collectGarbage(), collectGarbage(), process.memoryUsage().heapUsed);
  const held = [];
  (() => held.push(work()))();
  const withResult = heap();
  held.pop();
  const freed = (withResult - heap()) / 1e6;
  if (freed <= 0) throw new Error("Dropping the result freed nothing.");
  return freed;
}

export async function run() {
  const [large, small] = [diagramOfSize(5_000), diagramOfSize(1_000)];
  const [ours, baseline] = await inTurns(
    1,
    () => timed(() => layOut(large)),
    () => timed(() => withDagre(small)),
  );
  report("laying out 5,000 nodes; beside dagre on 1,000", "ms", ours, { baseline, most: 1 });

  const [tenfold, single] = [20_000, 2_000].map((size) => ({ text: gridNet(size), net: check(gridNet(size)).net }));
  const stages = {
    parsing: ({ text }) => parse(text),
    "parsing and checking": ({ text }) => check(text),
    generating: ({ net }) => generateContract(net),
  };
  for (const [name, stage] of Object.entries(stages)) {
    // The small net runs ten times over, so that both pay their share of the collector's time.
    const time = (net, times) => (
      collectGarbage(),
      timed(() => Array.from({ length: times }, () => !stage(net))) / times
    );
    const [slow, quick] = await inTurns(
      9,
      () => time(tenfold, 1),
      () => time(single, 10),
    );
    report(`${name} 20,000 nodes; beside 2,000`, "ms", slow, { baseline: quick, most: 12 });
    const [more, less] = await inTurns(
      3,
      () => retained(() => stage(tenfold)),
      () => retained(() => stage(single)),
    );
    report("the memory that its result takes", "MB", more, { baseline: less, most: 12 });
  }
}
