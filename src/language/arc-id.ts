import type { ArcAddress } from "./outline";

export const arcId = ({ transition, index }: ArcAddress) => `${transition}#${index}`;
