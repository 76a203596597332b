import type { Rents } from "./assignment";
import type { Answer } from "./layout";
import { fits, type Question, totalOf } from "./question";

const MOVES_PER_LANE = 1000;
/** How often the temperature and the charge for overfilling are adjusted. */
const STAGES = 300;

/**
 * Looks for a good undivided assignment by simulated annealing, from a split one, over the given lanes. The solver is
 * slow to pack nearly full sites well, and every proof is shorter for a good plan. `width` is the size of a poor move.
 */
export function anneal(
  question: Question,
  split: Answer,
  lanes: readonly number[],
  rents: Rents,
  width: number,
  seed: number,
): Answer | undefined {
  const { layout, cost, rows } = question;
  const { site, customer, demand, capacity, customerCount, totalDemand } = layout;
  const using = new Int32Array(customerCount);
  const largest = new Float64Array(customerCount);
  split.lanes.forEach((l, k) => {
    if (split.shares[k] > largest[customer[l]]) [using[customer[l]], largest[customer[l]]] = [l, split.shares[k]];
  });
  const counts = new Int32Array(customerCount);
  for (const l of lanes) counts[customer[l]]++;
  const moves = lanes.filter((l) => counts[customer[l]] > 1);
  // Moves of the customers that a site may hold, from which to draw one that makes room there.
  const around = Array.from(capacity, (): number[] => []);
  const ofCustomer = Array.from(demand, (): number[] => []);
  for (const l of moves) ofCustomer[customer[l]].push(l);
  for (const l of moves) around[site[l]].push(...ofCustomer[customer[l]].filter((other) => other !== l));

  const shares = Array.from(using, () => 1);
  const answer = (): Answer => ({ open: split.open, lanes: [...using], shares });
  const over = capacity.map((most) => -most);
  using.forEach((l, j) => (over[site[l]] += demand[j]));
  const excess = Float64Array.from(rows, (row) => totalOf(row, answer()));
  const overfill = (width * customerCount) / totalDemand + Math.max(...rents.sites);
  const breach = rows.map(
    ({ lane }, r) =>
      rents.rows[r] +
      width / (moves.reduce((most, l) => Math.max(most, Math.abs(lane[l] - lane[using[customer[l]]])), 0) || 1),
  );
  let strictness = 1;
  let score = 0;
  let broken =
    over.filter((amount) => amount > 0).length +
    rows.filter(({ rate }, r) => rate === Infinity && excess[r] > 0).length;

  const load = (i: number, amount: number): number => {
    const before = Math.max(0, over[i]);
    const after = Math.max(0, (over[i] += amount));
    broken += Math.sign(after) - Math.sign(before);
    return strictness * overfill * (after - before);
  };
  /** Makes a move, and returns what it adds to the score and the charges. */
  const take = (l: number): number => {
    const j = customer[l];
    const old = using[j];
    using[j] = l;
    let real = cost.lane[l] - cost.lane[old];
    let charged = load(site[old], -demand[j]) + load(site[l], demand[j]);
    for (let r = 0; r < rows.length; r++) {
      const before = Math.max(0, excess[r]);
      const after = Math.max(0, (excess[r] += rows[r].lane[l] - rows[r].lane[old]));
      if (rows[r].rate < Infinity) real += rows[r].rate * (after - before);
      else {
        charged += strictness * breach[r] * (after - before);
        broken += Math.sign(after) - Math.sign(before);
      }
    }
    score += real;
    return real + charged;
  };
  const random = (): number => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

  let best = broken === 0 ? { score, lanes: using.slice() } : undefined;
  for (let stage = 0; stage < STAGES; stage++) {
    const temperature = (width / 3) * 0.05 ** (stage / STAGES);
    let fitted = false;
    for (let tries = (Math.min(MOVES_PER_LANE, 20 * moves.length) * moves.length) / STAGES; tries > 0; tries--) {
      const l = moves[Math.floor(random() * moves.length)];
      const old = using[customer[l]];
      if (l === old) continue;
      let change = take(l);
      const others = around[site[l]];
      const second = over[site[l]] > 0 ? others[Math.floor(random() * others.length)] : l;
      const ousted =
        customer[second] !== customer[l] && site[using[customer[second]]] === site[l] ? using[customer[second]] : -1;
      if (ousted >= 0) change += take(second);
      if (change > 0 && random() > Math.exp(-change / temperature)) {
        if (ousted >= 0) take(ousted);
        take(old);
      } else if (broken === 0) {
        fitted = true;
        if (!best || score < best.score) best = { score, lanes: using.slice() };
      }
    }
    strictness *= fitted ? 0.95 : 1.1;
  }
  const found = best && { open: split.open, lanes: [...best.lanes], shares };
  return found && fits(question, found) ? found : undefined;
}
