/** Fills RAM with what it holds when power comes: noise, the same for the same seed (xorshift32). */
export function fillWithNoise(ram: Uint8Array, seed: number): void {
  const words = new Int32Array(Math.ceil(ram.length / 4));
  let state = Math.imul(seed + 1, 0x9e3779b1);
  for (let at = 0; at < words.length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    words[at] = state;
  }
  ram.set(new Uint8Array(words.buffer, 0, ram.length));
}
