// Random nets, as text. They favour what goes wrong in generators: keys that alias, narrow and signed types,
// values at the limits, and names that Solidity has a use for.
import { isNumber, literal, NUMBERS, STRUCT, VALUES, Writer } from "./random-expressions";
import { addTerms, itemArc, notice } from "./random-terms";

const KEYS = ["address", "address", "uint256", "uint8", "bool", "string", "int8"];
const PLACE_NAMES = ["A", "B.C", "B_C", "BALANCES", "switch", "Größe", "value", "_epoch", "hasRole"];
const PARAMETER_NAMES = ["a", "b", "to", "amount", "from", "days", "é", "old", "msg", "i"];
const LOCAL_NAMES = ["oldA", "payouts", "emit", "result", "_callingOut", "j"];

const anyType = (dice) => (dice.chance(10) ? STRUCT : dice.pick([...NUMBERS, ...VALUES]));

function arc(writer, name) {
  const { dice, world } = writer;
  if (world.hasCollection && dice.chance(15)) return itemArc(writer, name);
  if (world.purses.length > 0 && dice.chance(30)) {
    const [purse, weight] = [dice.pick(world.purses).name, writer.value("uint8", 1)];
    return dice.chance(55)
      ? `${purse}[caller] -|${weight}|> ${name}`
      : `${name} -|${weight}|> ${purse}[${writer.value("address", 1)}]`;
  }
  const place = dice.pick(world.places);
  const [field, type] = place.cell === STRUCT && dice.chance(60) ? dice.pick(world.fields) : [undefined, place.cell];
  const [cell, weight] = [writer.cell(place, 1) + (field ? `.${field}` : ""), writer.value(type, 2)];
  if (dice.chance(62)) return `${name} -|${dice.chance(25) ? `set ${dice.chance(25) ? 0 : weight}` : weight}|> ${cell}`;
  return `${cell} -|${dice.pick(["", "", "", "", "read ", "inhibit "])}${dice.chance(15) ? cell : weight}|> ${name}`;
}

const guard = (writer, depth) =>
  `require(${writer.value("bool", depth)}${writer.world.terms && writer.dice.chance(40) ? writer.dice.pick([", Closed", ', "too late"', ", ZeroAddress"]) : ""})`;

function body(writer, name, freeNames, mostArcs) {
  const { dice, world } = writer;
  const step = () => {
    const type = anyType(dice);
    const value = isNumber(type) || type === "bool" ? writer.value(type, 2) : writer.leaf(type, 1, true);
    if (dice.chance(40) || !value || freeNames.length === 0) return guard(writer, 3);
    writer.names = [...writer.names, [freeNames[0], type]];
    return `let ${freeNames.shift()} = ${value}`;
  };
  const emission = () => {
    const event = dice.pick(world.events);
    return `@event ${event.name}(${event.fields.map((type, index) => `f${index}: ${writer.value(type, 1)}`).join(", ")})`;
  };
  return [...dice.some(0, 2, step), ...dice.some(0, mostArcs, () => arc(writer, name)), ...dice.some(0, 1, emission)];
}

function loop(outer, name, arrays, freeNames) {
  const items = arrays.map(([, type], index) => [`item${index}`, type.slice(0, -2)]);
  const writer = new Writer(outer.dice, outer.world, [...outer.names, ...items, ...items]);
  const header = `for ${items.map(([item]) => item).join(", ")} in ${arrays.map(([array]) => array).join(", ")} {`;
  return [header, ...body(writer, name, [...freeNames], 3).map((statement) => `  ${statement}`), "}"];
}

function requires(dice, parameters, { places }) {
  const accounts = [
    ...parameters,
    ...places.filter(({ keys }) => keys.length === 0).map((place) => [place.name, place.cell]),
  ];
  const parties = [
    "owner",
    "admin",
    "clerk",
    ...accounts.filter(([, type]) => type === "address").map(([party]) => party),
  ];
  return dice.chance(25)
    ? ` requires ${dice.some(1, 2, () => dice.some(1, 2, () => dice.pick(parties)).join(" or ")).join(", ")}`
    : "";
}

function transition(dice, name, world) {
  const [shift, loops] = [dice.below(PARAMETER_NAMES.length), dice.chance(30)];
  const parameters = dice.some(loops ? 1 : 0, 4, (index) => [
    PARAMETER_NAMES[(shift + index) % PARAMETER_NAMES.length],
    anyType(dice) + (loops && index < 2 ? "[]" : ""),
  ]);
  const clock = dice.chance(25) ? [[dice.pick(["now", "epoch"]), "uint256"]] : [];
  const writer = new Writer(dice, world, [...parameters, ["caller", "address"], ...clock]);
  const freeNames = LOCAL_NAMES.slice(dice.below(4));
  const isPaid =
    world.terms && world.purses[0]?.type === "ether" && !parameters.some(([own]) => own === "msg") && dice.chance(50);
  const payment = isPaid
    ? [`WALLET[caller] -|${dice.pick(["msg.value", "msg.value", "min(msg.value, 1)"])}|> ${name}`]
    : [];
  const statements = [
    ...parameters.map(([parameter, type]) => `var ${parameter} ${type}`),
    ...payment,
    ...body(writer, name, freeNames, loops ? 2 : 4),
    ...(loops ? dice.some(1, 2, () => loop(writer, name, parameters.slice(0, 2), freeNames)).flat() : []),
    ...(world.terms && dice.chance(25) ? [notice(writer)] : []),
    ...(dice.chance(30) ? [`return ${writer.leaf(anyType(dice), 1, true) ?? 1}`] : []),
  ];
  return `fn(${name})${requires(dice, parameters, world)} {\n${statements.map((statement) => `    ${statement}\n`).join("")}  }`;
}

function view(dice, name, world) {
  const parameters = dice.some(0, 2, (index) => [PARAMETER_NAMES[index], anyType(dice)]);
  const result = anyType(dice);
  const writer = new Writer(dice, world, [...parameters, ["caller", "address"]]);
  const steps = world.terms && dice.chance(60) ? [`let kept = ${writer.value("uint8", 1)}`, guard(writer, 2)] : [];
  if (steps.length > 0) writer.names = [...writer.names, ["kept", "uint256"]];
  const value = writer.value(result, 2);
  world.views.push({ name, parameters, result });
  const head = `view ${name}(${parameters.map((parameter) => parameter.join(" ")).join(", ")}) ${result}`;
  return steps.length > 0 ? `${head} { ${steps.join("  ")}  return ${value} }` : `${head} = ${value}`;
}

/** An overload of `t0`, with one more parameter and some more arcs. */
function extension(dice, world) {
  const writer = new Writer(dice, world, [
    ["extra", "uint8"],
    ["caller", "address"],
  ]);
  return `fn(t9) as t0 extends t0 { var extra uint8  ${body(writer, "t9", [], 2).join("\n    ")} }`;
}

function randomWorld(dice) {
  const shift = dice.below(PLACE_NAMES.length);
  const places = dice.some(2, 5, (index) => {
    const cell = dice.chance(15) ? STRUCT : dice.pick(dice.chance(70) ? NUMBERS : VALUES);
    const keys = dice.chance(50) ? dice.some(1, 2, () => dice.pick(KEYS)) : [];
    return {
      name: PLACE_NAMES[(shift + index) % PLACE_NAMES.length],
      keys,
      cell,
      capacity: isNumber(cell) && dice.chance(25) && 3 + dice.below(3),
    };
  });
  return {
    places,
    fields: dice.some(1, 3, (index) => [["total", "length", "address"][index], dice.pick([...NUMBERS, ...VALUES])]),
    purses: [
      { name: "WALLET", type: "ether" },
      { name: "USD", type: "erc20" },
    ].filter(() => dice.chance(25)),
    events: dice.some(1, 2, (index) => ({ name: `E${index}`, fields: dice.some(0, 3, () => anyType(dice)) })),
    views: [],
  };
}

export function randomNet(dice, hasTerms = false) {
  const world = randomWorld(dice);
  const terms = hasTerms
    ? addTerms(dice, world, [...NUMBERS, ...VALUES, STRUCT], (type) => literal(dice, type, world))
    : [];
  const { places, fields, purses, events } = world;
  const initial = ({ name, keys, cell, capacity }) => {
    const key = (type) => (type === "address" ? dice.pick(["caller", '"ann"']) : literal(dice, type, world));
    const term = world.terms?.find(([, type]) => type === cell)?.[0];
    return `${name}: ${keys.reduceRight((inner, type) => `{ ${key(type)}: ${inner} }`, capacity ? "2" : (term ?? literal(dice, cell, world)))}`;
  };
  const field = (type, index) => `f${index}: ${type}${type !== STRUCT && dice.chance(30) ? " indexed" : ""}`;
  const declarations = [
    dice.chance(30) ? "sequencing off" : "",
    dice.chance(50) ? "role admin inherits clerk" : "",
    `struct ${STRUCT} { ${fields.map((pair) => pair.join(": ")).join("  ")} }`,
    ...terms,
    ...places.map(
      ({ name, keys, cell, capacity }) =>
        `register ${name} ${keys.map((key) => `map[${key}]`).join("")}${cell}${capacity ? ` capacity ${capacity}` : ""} observable`,
    ),
    ...purses.map(({ name, type }) => `register ${name} ${type}`),
    `initial_state { ${places
      .filter(() => dice.chance(60))
      .map(initial)
      .join(", ")} }`,
    ...events.map((event) => `event ${event.name} { ${event.fields.map(field).join("  ")} }`),
    ...dice.some(0, 2, (index) => view(dice, ["balanceOf", "next"][index], world)),
    ...dice.some(3, 5, (index) => transition(dice, `t${index}`, world)),
    ...(hasTerms ? [extension(dice, world)] : []),
  ];
  return `schema Random {\n${declarations.map((declaration) => `  ${declaration}\n`).join("")}}\n`;
}
