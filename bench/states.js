// The Kanban net with five cards in each of its four cells, beside Spin's compiled search if Spin is installed.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { BTW, execute, loadParts, report, timed } from "./measure.js";

const { folderWith, philosophers } = await loadParts();

const [CARDS, STATES] = [5, 2_546_432];
const CELLS = [1, 2, 3, 4];
const PLACES = CELLS.flatMap((cell) => ["card", "work", "back", "done"].map((name) => name + cell));

/** Each is a name, its inputs and its outputs. */
const TRANSITIONS = [
  ...CELLS.flatMap((cell) => [
    [`fail${cell}`, [`work${cell}`], [`back${cell}`]],
    [`redo${cell}`, [`back${cell}`], [`work${cell}`]],
    [`pass${cell}`, [`work${cell}`], [`done${cell}`]],
  ]),
  ["enter", ["card1"], ["work1"]],
  ["split", ["done1", "card2", "card3"], ["card1", "work2", "work3"]],
  ["merge", ["done2", "done3", "card4"], ["card2", "card3", "work4"]],
  ["leave", ["done4"], ["card4"]],
];

const cardsIn = (place, cards = CARDS) => (place.startsWith("card") ? cards : 0);
const each = (items, write) => items.map(write).join(" ");

const kanban = (cards) => `schema Kanban {
  ${each(PLACES, (place) => `register ${place} uint256 initial_state { ${place}: ${cardsIn(place, cards)} }`)}
  ${each(TRANSITIONS, ([name, from, to]) => `fn(${name}) { ${each(from, (p) => `${p} -|1|> ${name}`)} ${each(to, (p) => `${name} -|1|> ${p}`)} }`)}
}`;

/** With the counts that the Model Checking Contest has published. */
const LARGE = [
  ["Kanban-100", kanban(100), 17_263_002_294_682_342_171n],
  ["100 philosophers", philosophers(100), 3n ** 100n],
];

const step = ([, from, to]) =>
  `:: d_step { ${from.join(" && ")}; ${each(from, (p) => `${p}--;`)} ${each(to, (p) => `${p}++;`)} }`;
const PROMELA = `${each(PLACES, (place) => `byte ${place} = ${cardsIn(place)};`)} active proctype net() { do ${each(TRANSITIONS, step)} od }\n`;

const SAY_PEAK = "data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";

function search(program, args, folder, states = STATES) {
  let output;
  const time = timed(() => (output = execute(program, args, folder)));
  if (!output.replaceAll(",", "").includes(`${states} states`)) throw new Error(`The count is wrong.\n${output}`);
  return { time, output };
}

export function run() {
  const folder = folderWith(Object.entries({ "kanban.btw": kanban(CARDS), "kanban.pml": PROMELA }));
  const { time, output } = search(process.execPath, ["--import", SAY_PEAK, BTW, "analyze", "kanban.btw"], folder);
  if (spawnSync("spin", ["-V"]).error) report("`btw analyze` on Kanban-5 (Spin is not installed)", "ms", time, {});
  else {
    execute("spin", ["-a", "kanban.pml"], folder);
    execute("cc", ["-O2", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c"], folder);
    const baseline = search(join(folder, "pan"), ["-m3000000", "-w24"], folder).time;
    report("`btw analyze` on Kanban-5; beside Spin's search, once compiled", "ms", time, { baseline, most: 0.1 });
  }
  report("its peak memory", "MB", Number(/peak (\d+)/.exec(output)[1]) * 1.024e-3, { most: 500 });
  for (const [name, text, states] of LARGE) {
    const large = search(process.execPath, [BTW, "analyze", "net.btw"], folderWith([["net.btw", text]]), states);
    report(`\`btw analyze\` on ${name}`, "ms", large.time, { most: 30_000 });
  }
}
