import { formatEther } from "viem";
import {
  anvil,
  arbitrum,
  arbitrumSepolia,
  avalanche,
  avalancheFuji,
  base,
  baseSepolia,
  bsc,
  bscTestnet,
  gnosis,
  hoodi,
  localhost,
  mainnet,
  optimism,
  optimismSepolia,
  polygon,
  polygonAmoy,
  sepolia,
} from "viem/chains";

export interface Network {
  id: number;
  name: string;
  symbol: string;
  /** Whether it is known to be local or for tests. On any other, money is taken to be real. */
  isForTests: boolean;
}

const FOR_TESTS = [
  anvil,
  localhost,
  sepolia,
  hoodi,
  baseSepolia,
  optimismSepolia,
  arbitrumSepolia,
  polygonAmoy,
  avalancheFuji,
  bscTestnet,
];
const REAL = [mainnet, base, optimism, arbitrum, polygon, avalanche, bsc, gnosis];

export function networkOf(id: number): Network {
  const known = [...FOR_TESTS, ...REAL].find((chain) => chain.id === id);
  return {
    id,
    name: known?.name ?? `chain ${id}`,
    symbol: known?.nativeCurrency.symbol ?? "ETH",
    isForTests: FOR_TESTS.some((chain) => chain.id === id),
  };
}

/** What is sent must be shown to the wei. */
export const exactly = (wei: bigint, { symbol }: Network) => `${formatEther(wei)} ${symbol}`;

export const roughly = (wei: bigint, { symbol }: Network) =>
  `${Number(formatEther(wei)).toLocaleString("en", { maximumSignificantDigits: 3 })} ${symbol}`;
