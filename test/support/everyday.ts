// Everyday contracts, each as it should be. The tests of dangers break them one line at a time.

export const EVERYDAY = {
  bank: `register W ether  register BAL map[address]uint256  register PAUSED bool
fn(pause) requires owner { var on bool  pause -|set on|> PAUSED }
fn(deposit) { var n uint256  W[caller] -|n|> deposit  deposit -|n|> BAL[caller] }
fn(send) { var to address  var n uint256  BAL[caller] -|n|> send  send -|n|> BAL[to] }
fn(withdraw) { var n uint256  require(!PAUSED)  BAL[caller] -|n|> withdraw  withdraw -|n|> W[caller] }`,

  token: `register B map[address]uint256  register ALLOW map[address, address]uint256
fn(mint) { var to address  var n uint256  mint -|n|> B[to] }
fn(approve) { var who address  var n uint256  approve -|set n|> ALLOW[caller][who] }
fn(transfer) { var to address  var n uint256  B[caller] -|n|> transfer  transfer -|n|> B[to] }
fn(pull) { var from address  var n uint256  ALLOW[from][caller] -|n|> pull  B[from] -|n|> pull  pull -|n|> B[caller] }
fn(burn) requires from { var from address  var n uint256  B[from] -|n|> burn }`,

  auction: `register W ether  register LEADER address  register BID uint256  register REFUND map[address]uint256
register END uint256  register DONE bool  register SELLER address  initial_state { SELLER: "seller" }
fn(start) requires SELLER { require(END == 0)  start -|now + 86_400|> END }
fn(bid) { var n uint256  require(now < END && n > BID)  W[caller] -|n|> bid  bid -|BID|> REFUND[LEADER]  bid -|caller|> LEADER  bid -|set n|> BID }
fn(reclaim) { REFUND[caller] -|REFUND[caller]|> reclaim  reclaim -|REFUND[caller]|> W[caller] }
fn(close) { require(END > 0 && now >= END && !DONE)  close -|true|> DONE  close -|BID|> W[SELLER] }`,

  crowdfund: `register W ether  register GAVE map[address]uint256  register RAISED uint256  register DUE uint256
register PAID bool  register MAKER address  initial_state { MAKER: "maker" }
fn(launch) requires MAKER { require(DUE == 0)  launch -|now + 604_800|> DUE }
fn(pledge) { var n uint256  require(now < DUE)  W[caller] -|n|> pledge  pledge -|n|> GAVE[caller]  pledge -|n|> RAISED }
fn(refund) { require(now >= DUE && RAISED < 1000)  refund -|set 0|> GAVE[caller]  refund -|GAVE[caller]|> W[caller] }
fn(collect) requires MAKER { require(now >= DUE && RAISED >= 1000 && !PAID)  collect -|true|> PAID  collect -|RAISED|> W[MAKER] }`,

  staking: `register STAKE erc20  register PRIZE erc20  register STAKED map[address]uint256  register SINCE map[address]uint256
register OWED map[address]uint256  register POT uint256
fn(fund) requires owner { var n uint256  PRIZE[caller] -|n|> fund  fund -|n|> POT }
fn(award) requires owner { var to address  var n uint256  POT -|n|> award  award -|n|> OWED[to] }
fn(stake) { var n uint256  STAKE[caller] -|n|> stake  stake -|n|> STAKED[caller]  stake -|set now|> SINCE[caller] }
fn(leave) { var n uint256  require(now >= SINCE[caller] + 86_400)  STAKED[caller] -|n|> leave  leave -|n|> STAKE[caller] }
fn(claim) { OWED[caller] -|OWED[caller]|> claim  claim -|OWED[caller]|> PRIZE[caller] }`,

  vault: `register T erc20  register SHARES map[address]uint256  register TOTAL uint256  register ASSETS uint256
fn(deposit) { var n uint256  let made = TOTAL == 0 ? n : n * TOTAL / ASSETS
  T[caller] -|n|> deposit  deposit -|n|> ASSETS  deposit -|made|> SHARES[caller]  deposit -|made|> TOTAL }
fn(redeem) { var s uint256  let due = s * ASSETS / TOTAL
  SHARES[caller] -|s|> redeem  TOTAL -|s|> redeem  ASSETS -|due|> redeem  redeem -|due|> T[caller] }`,

  swap: `register X erc20  register Y erc20  register RX uint256  register RY uint256
fn(seed) requires owner { var x uint256  var y uint256  X[caller] -|x|> seed  Y[caller] -|y|> seed  seed -|x|> RX  seed -|y|> RY }
fn(drain) requires owner { RX -|RX|> drain  RY -|RY|> drain  drain -|RX|> X[caller]  drain -|RY|> Y[caller] }
fn(sellX) { var n uint256  var least uint256  let out = RY * n / (RX + n)  require(out > 0 && out >= least)  X[caller] -|n|> sellX  sellX -|n|> RX  RY -|out|> sellX  sellX -|out|> Y[caller] }
fn(sellY) { var n uint256  var least uint256  let out = RX * n / (RY + n)  require(out > 0 && out >= least)  Y[caller] -|n|> sellY  sellY -|n|> RY  RX -|out|> sellY  sellY -|out|> X[caller] }`,

  market: `register W ether  register OWNERS map[uint256]address  register PRICE map[uint256]uint256
fn(mint) { var id uint256  var to address  OWNERS[id] -|read address(0)|> mint  mint -|to|> OWNERS[id] }
fn(offer) { var id uint256  var price uint256  require(OWNERS[id] == caller)  offer -|set price|> PRICE[id] }
fn(buy) { var id uint256  require(PRICE[id] > 0)
  W[caller] -|PRICE[id]|> buy  buy -|PRICE[id]|> W[OWNERS[id]]  buy -|caller|> OWNERS[id]  buy -|set 0|> PRICE[id] }`,

  names: `register HOLDER map[bytes32]address
fn(claim) { var name bytes32  require(HOLDER[name] == address(0))  claim -|caller|> HOLDER[name] }
fn(give) { var name bytes32  var to address  HOLDER[name] -|caller|> give  give -|to|> HOLDER[name] }`,

  multisig: `struct Payment { to: address  value: uint256 }
register W ether  register SIGNER map[address]bool  register PAYMENTS map[uint256]Payment  register NEXT uint256
register VOTES map[uint256]uint256  register VOTED map[uint256, address]bool  initial_state { SIGNER: { "ann": true, "ben": true } }
fn(fill) { var n uint256  W[caller] -|n|> fill }
fn(addSigner) requires owner { var who address  addSigner -|true|> SIGNER[who] }
fn(propose) { var to address  var n uint256  require(SIGNER[caller])  propose -|Payment(to, n)|> PAYMENTS[NEXT]  propose -|1|> NEXT }
fn(sign) { var id uint256  require(SIGNER[caller] && id < NEXT && !VOTED[id][caller])  sign -|true|> VOTED[id][caller]  sign -|1|> VOTES[id] }
fn(pay) { var id uint256  VOTES[id] -|2|> pay  pay -|set 0|> PAYMENTS[id]  pay -|PAYMENTS[id].value|> W[PAYMENTS[id].to] }`,

  timelock: `register W ether  register LOCKED map[address]uint256  register UNTIL map[address]uint256
fn(lock) { var n uint256  require(LOCKED[caller] == 0)  W[caller] -|n|> lock  lock -|n|> LOCKED[caller]  lock -|set now + 604_800|> UNTIL[caller] }
fn(extend) requires who { var who address  var by uint256  extend -|by|> UNTIL[who] }
fn(release) { require(now >= UNTIL[caller])  LOCKED[caller] -|LOCKED[caller]|> release  release -|LOCKED[caller]|> W[caller] }`,

  shop: `register W ether  register PAYEE address  register PRICE uint256  register SOLD map[address]uint256
initial_state { PAYEE: caller, PRICE: 10 }
fn(setPayee) requires PAYEE { var to address  setPayee -|to|> PAYEE }
fn(buy) { W[caller] -|PRICE|> buy  buy -|PRICE|> W[PAYEE]  buy -|1|> SOLD[caller] }`,

  throne: `register W ether  register KING address  register PRIZE uint256  register OWED map[address]uint256  initial_state { KING: caller }
fn(usurp) { var n uint256  require(n > PRIZE)  W[caller] -|n|> usurp  usurp -|n|> OWED[KING]
  usurp -|caller|> KING  usurp -|set n|> PRIZE }
fn(collect) { OWED[caller] -|OWED[caller]|> collect  collect -|OWED[caller]|> W[caller] }`,

  splitter: `register W ether  register POT uint256  register A address  register B address  initial_state { A: "ann", B: "ben" }
fn(pay) { var n uint256  W[caller] -|n|> pay  pay -|n|> POT }
fn(split) { let half = POT / 2  POT -|2 * half|> split  split -|half|> W[A]  split -|half|> W[B] }`,

  loan: `register C erc20  register D erc20  register PLEDGED map[address]uint256  register DEBT map[address]uint256
fn(supply) requires owner { var n uint256  D[caller] -|n|> supply }
fn(pledge) { var n uint256  C[caller] -|n|> pledge  pledge -|n|> PLEDGED[caller] }
fn(borrow) { var n uint256  require(2 * (DEBT[caller] + n) <= PLEDGED[caller])  borrow -|n|> DEBT[caller]  borrow -|n|> D[caller] }
fn(repay) { var who address  var n uint256  D[caller] -|n|> repay  DEBT[who] -|n|> repay }
fn(free) { var n uint256  require(2 * DEBT[caller] + n <= PLEDGED[caller])  PLEDGED[caller] -|n|> free  free -|n|> C[caller] }`,

  wallet: `register W ether  register ADMIN address  register NEXT address  initial_state { ADMIN: caller }
fn(pay) { var n uint256  W[caller] -|n|> pay }
fn(nominate) requires ADMIN { var who address  nominate -|who|> NEXT }
fn(succeed) requires NEXT { succeed -|caller|> ADMIN }
fn(spend) requires ADMIN { var to address  var n uint256  spend -|n|> W[to] }`,

  poll: `register VOTED map[address]bool  register TALLY map[uint8]uint256  register LAST address  register DELEGATE map[address]address
fn(vote) { var choice uint8  require(!VOTED[caller])  vote -|true|> VOTED[caller]  vote -|1|> TALLY[choice]  vote -|caller|> LAST }
fn(delegate) { var to address  delegate -|to|> DELEGATE[caller] }`,

  bounty: `struct Job { poster: address  worker: address  pay: uint256 }
register W ether  register JOBS map[uint256]Job  register NEXT uint256
fn(post) { var n uint256  W[caller] -|n|> post  post -|Job(caller, address(0), n)|> JOBS[NEXT]  post -|1|> NEXT }
fn(apply) { var id uint256  require(JOBS[id].pay > 0 && JOBS[id].worker == address(0))  apply -|caller|> JOBS[id].worker }
fn(accept) { var id uint256  require(caller == JOBS[id].poster)  accept -|set 0|> JOBS[id]  accept -|JOBS[id].pay|> W[JOBS[id].worker] }
fn(cancel) { var id uint256  require(JOBS[id].poster == caller)  cancel -|set 0|> JOBS[id]  cancel -|JOBS[id].pay|> W[caller] }`,

  sale: `register W ether  register COINS map[address]uint256  register PRICE uint256  initial_state { PRICE: 10 }
fn(setPrice) requires owner { var p uint256  require(p > 0)  setPrice -|set p|> PRICE }
fn(buy) { var n uint256  W[caller] -|n * PRICE|> buy  buy -|n|> COINS[caller] }
fn(sell) { var n uint256  COINS[caller] -|n|> sell  sell -|n * PRICE|> W[caller] }`,

  lottery: `register W ether  register TICKETS map[uint256]address  register SOLD uint256  register POT uint256
fn(enter) { W[caller] -|10|> enter  enter -|caller|> TICKETS[SOLD]  enter -|1|> SOLD  enter -|10|> POT }
fn(draw) requires owner { var i uint256  require(i < SOLD)  POT -|POT|> draw  draw -|POT|> W[TICKETS[i]]  draw -|set 0|> SOLD }`,

  brake: `register W ether  register BAL map[address]uint256  register HALTED bool
fn(deposit) { var n uint256  W[caller] -|n|> deposit  deposit -|n|> BAL[caller] }
fn(halt) { halt -|true|> HALTED }
fn(resume) requires guardian { HALTED -|true|> resume }
fn(payOut) { var who address  var n uint256  require(!HALTED)  BAL[who] -|n|> payOut  payOut -|n|> W[who] }`,

  batch: `register B map[address]uint256  register OPERATOR map[address, address]bool
fn(mint) { var to address  var n uint256  mint -|n|> B[to] }
fn(allow) { var who address  var yes bool  allow -|set yes|> OPERATOR[caller][who] }
fn(gather) { var all address[]  for a in all { require(OPERATOR[a][caller])  B[a] -|1|> gather  gather -|1|> B[caller] } }`,
};
