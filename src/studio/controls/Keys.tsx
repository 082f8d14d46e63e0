import { showKeys } from "../actions/keys";

export const Keys = ({ of }: { of: string | undefined }) => of && <kbd>{showKeys(of)}</kbd>;
