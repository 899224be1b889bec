// Undoes what text.go and pack.go in cmd/internal/onefile do to the program.

const unsafeInHTML = "\0\n\r<";

/** @param {string} text @param {number} size */
function fromText(text, size) {
  const digitOf = new Uint8Array(128);
  let base = 0;
  for (let code = 0; code < digitOf.length; code++) if (!unsafeInHTML.includes(String.fromCharCode(code))) digitOf[code] = base++;
  const narrow = 13, codes = new TextEncoder().encode(text);
  // The last pair may reach past the end.
  const bytes = new Uint8Array(size + 4), view = new DataView(bytes.buffer);
  let filled = 0, held = 0, heldBits = 0;
  for (let i = 0; i < codes.length; i += 2) {
    const pair = digitOf[codes[i]] * base + digitOf[codes[i + 1]];
    held |= pair << heldBits;
    // The sign bit gives the 14th, which spares a branch that could not be predicted.
    heldBits += narrow + (((pair | (1 << narrow)) - base * base) >>> 31);
    view.setUint16(filled, held, true);
    filled += heldBits >> 3;
    held >>= heldBits & ~7;
    heldBits &= 7;
  }
  return bytes.subarray(0, size);
}

class Stream {
  at = 0;
  held = 0;
  heldBits = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return value;
    }
  }

  /** @param {number} width  At most 25, which is enough for a program of 64 MB. */
  bits(width) {
    for (; this.heldBits < width; this.heldBits += 8) this.held |= this.bytes[this.at++] << this.heldBits;
    const value = this.held & ((1 << width) - 1);
    this.held >>>= width;
    this.heldBits -= width;
    return value;
  }

  part() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

export class Unpacker {
  #gzip = new DecompressionStream("gzip");
  #packed = this.#gzip.writable.getWriter();
  #inflated = new Response(this.#gzip.readable).arrayBuffer();

  /** @param {string} text  The next piece. @param {number} size  The bytes that it holds. */
  add(text, size) {
    this.#packed.write(fromText(text, size));
  }

  /** Returns the program. It fails if a piece was damaged or is missing. */
  async end() {
    this.#packed.close();
    return withRepeats(new Stream(new Uint8Array(await this.#inflated)));
  }
}

/** Copies four bytes at a time, and so may write three too many, which later ones replace. */
const overshoot = 4;

/** @param {Stream} streams */
function withRepeats(streams) {
  const size = streams.number();
  const [fresh, runBytes, lengthBytes, codes, extraBytes] = Array.from({ length: 5 }, () => streams.part());
  const runs = new Stream(runBytes), lengths = new Stream(lengthBytes), extra = new Stream(extraBytes);
  const program = new Uint8Array(size + overshoot), view = new DataView(program.buffer), freshView = new DataView(fresh.buffer, fresh.byteOffset);
  let filled = 0, taken = 0;
  const recent = new Int32Array(4);
  for (let i = 0; i < codes.length; i++) {
    const run = runs.number();
    for (let at = 0; at < run; at += overshoot) view.setInt32(filled + at, freshView.getInt32(taken + at, true), true);
    filled += run;
    taken += run;
    const width = codes[i] - recent.length;
    const distance = width < 0 ? recent[codes[i]] : (1 << width) | extra.bits(width);
    for (let place = Math.min(codes[i], recent.length - 1); place > 0; place--) recent[place] = recent[place - 1];
    recent[0] = distance;
    const end = filled + lengths.number();
    // A repeat may overlap its source.
    if (distance < overshoot) for (; filled < end; filled++) program[filled] = program[filled - distance];
    else for (; filled < end; filled += overshoot) view.setInt32(filled, view.getInt32(filled - distance, true), true);
    filled = end;
  }
  program.set(fresh.subarray(taken), filled);
  return program.subarray(0, size);
}
