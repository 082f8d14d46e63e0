// Names from Solidity that have no form here, and the nearest thing that has.

const NO_RANDOMNESS =
  "Those who make blocks can steer it, so it is no source of chance. Have each party commit to keccak256 of a secret, and reveal it later.";
const BY_AN_ARC = "Money leaves only by an arc to a register of type ether, erc20 or erc721: f -|amount|> WALLET[to].";
const NO_CALLS =
  "There are no arbitrary calls. Read another contract through outside, tell a receiver with notify, and move money with arcs.";

const ADVICE = new Map(
  Object.entries({
    "block.number": "Count time with now, in seconds: blocks come at another pace on each chain.",
    "block.prevrandao block.difficulty blockhash": NO_RANDOMNESS,
    "block.coinbase block.basefee block.gaslimit tx.gasprice gasleft": "A net does not see gas or who makes the block.",
    "tx.origin": "Write caller. A check of who began the transaction can be passed by any contract that they call.",
    "msg.data msg.sig": "A fn sees only its parameters. To hash them, write keccak256(abi.encode(a, b)).",
    this: "The contract's own address is address(this).",
    ".balance": "What the contract holds is held(NAME), for a register of type ether. Others' balances cannot be read.",
    ".code .codehash": "To call a recipient only if it has code, write notify.",
    ".transfer .send .transferFrom .safeTransfer .safeTransferFrom": BY_AN_ARC,
    ".call .delegatecall .staticcall abi.encodeCall abi.encodeWithSelector abi.encodeWithSignature abi.decode":
      NO_CALLS,
    ".balanceOf":
      "What the contract holds of a token is held(NAME). For other accounts, declare the token with outside.",
    "ecrecover ECDSA.recover":
      "Write recover(digest, v, r, s), which also refuses a signature that is invalid or malleable.",
    "MerkleProof.verify": "Write merkleRoot(leaf, proof) == ROOT.",
    "Math.mulDiv Math.sqrt Math.min Math.max Strings.toString": "Write it without what comes before the dot.",
    "bytes.concat": "Write abi.encodePacked(a, b).",
    "mulmod addmod": "Write a * b % m, or mulDiv(a, b, c) for a quotient with no overflow in between.",
    ripemd160: "The hashes are keccak256 and sha256.",
    payable: BY_AN_ARC,
    selfdestruct: "A contract cannot be removed. To stop it, let every fn read a token that one fn takes away.",
    owner: "The contract's owner is contractOwner(), and after requires just owner.",
    "uint int": "Write the width too, as in uint256(x).",
    "string bytes32":
      "Only integers are converted, and a text to bytes. toString(n) gives the digits of a number, and keccak256 a bytes32.",
  }).flatMap(([names, advice]) => names.split(" ").map((name) => [name, advice])),
);

/** A name with a dot is also known by what follows its last one. */
export const adviceOn = (name: string) => ADVICE.get(name) ?? ADVICE.get(name.slice(name.lastIndexOf(".")));
