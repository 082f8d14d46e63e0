const CHUNK_BITS = 16;
const CHUNK = 1 << CHUNK_BITS;

/** A list of 32-bit integers that grows without being copied. */
export class IntegerList {
  length = 0;
  private readonly chunks: Int32Array[] = [];
  private last = new Int32Array(0);

  push(value: number): void {
    const offset = this.length++ & (CHUNK - 1);
    if (offset === 0) this.chunks.push((this.last = new Int32Array(CHUNK)));
    this.last[offset] = value;
  }

  at(index: number): number {
    return this.chunks[index >>> CHUNK_BITS]?.[index & (CHUNK - 1)] ?? 0;
  }
}
