// The parts of a random net that deployed contracts need: terms, built-in functions, other contracts, and fns that extend others.

const ENCODED = ["uint8", "int8", "uint64", "uint256", "address", "bool", "bytes32", "bytes4"];

/** Nothing, if there is none of that type. */
export function builtInCall(writer, type, depth) {
  const { dice, world } = writer;
  const inner = (of) => writer.value(of, depth);
  const typed = (of) => writer.leaf(of, depth, true) ?? "now";
  const encoding = () => {
    const parts = dice.some(1, 3, () => dice.pick([typed(dice.pick(ENCODED)), `min(${typed("uint8")}, 9)`, "7"]));
    return `abi.${dice.pick(["encode", "encodePacked"])}(${[...parts, ...dice.some(0, 1, () => typed("string"))].join(", ")})`;
  };
  const numbers = [
    () => `${dice.pick(["mulDiv", "mulDivUp"])}(${typed("uint256")}, ${typed("uint256")}, ${typed("uint256")})`,
    () => `sqrt(${typed("uint256")})`,
    () => `((${typed("uint8")} + 0) ** ${dice.pick([0, 2, 3, 90])})`,
    () => `${dice.pick(["uint8", "int8", "uint128", "int256"])}(${typed("uint256")} + 0)`,
    () => `min(${typed("uint8")}, ${dice.pick(["type(uint8).max", "1 minutes", "block.chainid"])})`,
    ...(world.hasFeed ? [() => `FEED.price(${typed("uint8")})`] : []),
    ...world.purses.map(
      ({ name }) =>
        () =>
          `held(${name})`,
    ),
  ];
  const others = {
    address: [() => "address(this)", ...(world.ownership === "off" ? [] : [() => "contractOwner()"])],
    string: [() => `string.concat(${inner("string")}, toString(${typed("uint256")}))`],
    bytes: [encoding, () => `bytes(${inner("string")})`],
    bytes32: [
      () => `${dice.pick(["keccak256", "sha256"])}(${dice.chance(70) ? encoding() : inner("string")})`,
      () => `eip712Digest(eip712Domain(${inner("string")}, "1"), ${inner("bytes32")})`,
    ],
  };
  const options = /int\d+$/.test(type) ? numbers : others[type];
  return options && dice.pick(options)();
}

/** Adds to the world, and returns the declarations. `literal` writes a value of a type. */
export function addTerms(dice, world, types, literal) {
  const terms = ["GOAL", "name", "Fee.rate", "ZERO"].map((name) => {
    const type = dice.pick([...types, "bytes4"]);
    return { name, type, kind: dice.pick(["const", "param"]) };
  });
  Object.assign(world, {
    terms: terms.map(({ name, type }) => [name, type]),
    hasFeed: dice.chance(40),
    hasCollection: dice.chance(30),
    ownership: dice.pick(["on", "twoStep"]),
  });
  // The checker refuses a constant where it does not fit, and a small one fits everywhere.
  const valueOf = (kind, type) => (kind === "const" && /int\d+$/.test(type) ? dice.below(4) : literal(type));
  return [
    world.ownership === "on" ? "" : `ownership ${world.ownership}`,
    ...terms.map(
      ({ kind, name, type }) =>
        `${kind} ${name} ${type}${kind === "param" && dice.chance(50) ? " observable" : ""} = ${valueOf(kind, type)}`,
    ),
    world.hasFeed ? "outside FEED { view price(pair uint8) int128 }" : "",
    world.hasCollection ? "register ART erc721" : "",
  ];
}

export function itemArc(writer, name) {
  const id = writer.value("uint8", 0);
  return writer.dice.chance(60)
    ? `ART[caller] -|${id}|> ${name}`
    : `${name} -|${id}|> ART[${writer.value("address", 1)}]`;
}

export function notice(writer) {
  const values = writer.dice.some(
    0,
    3,
    () => writer.leaf(writer.dice.pick([...ENCODED, "string"]), 1, true) ?? "caller",
  );
  return `notify ${writer.dice.chance(15) ? "address(this)" : writer.leaf("address", 1, true)} onTold(${values.join(", ")})`;
}
