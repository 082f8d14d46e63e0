/** EIP-170: the most code that Ethereum lets a contract have. */
export const SIZE_LIMIT = 24_576;

export const sizeOf = (artifact: { deployedBytecode: string }) => (artifact.deployedBytecode.length - 2) / 2;
