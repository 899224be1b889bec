// Runs the program, and hands it the page's requests. Go's wasm_exec.js stands before this.

import { Unpacker } from "./unpack.js";

/**
 * @typedef {{text: string, size: number}} Piece
 * @typedef {{id: number, path: string, type: string, body: Uint8Array}} Question
 * @typedef {(status: number, headers: Record<string, string>, body: Uint8Array) => void} Reply
 * @typedef {(question: Question, reply: Reply) => () => void} Ask  It returns the function that abandons the question.
 */

/** main_js.go calls started. @type {Promise<Ask>} */
const started = new Promise((resolve) => Object.assign(globalThis, { started: resolve }));

/** @type {Map<number, () => void>} */
const abandoning = new Map();

const unpacker = new Unpacker();

/** @param {Record<string, string>} env  It comes after the last piece. */
async function run(env) {
  // Collecting is slow on one thread, and WebAssembly has 4 GB at most. Set here, these hold from the first package on.
  const memory = { GOGC: "400", GOMEMLIMIT: "1500MiB" };
  const go = Object.assign(new (Reflect.get(globalThis, "Go"))(), { env: { ...env, ...memory } });
  const { instance } = await WebAssembly.instantiate(await unpacker.end(), go.importObject);
  await go.run(instance);
  throw new Error("it ran out of memory, or met a fault of its own");
}

/** @param {MessageEvent<{piece?: Piece, env?: Record<string, string>, question?: Question, abandoned?: number}>} event */
onmessage = async ({ data: { piece, env, question, abandoned } }) => {
  if (piece) return unpacker.add(piece.text, piece.size);
  if (env) return run(env).catch(reportError);
  const ask = await started;
  if (abandoned !== undefined) abandoning.get(abandoned)?.();
  if (!question) return;
  abandoning.set(question.id, ask(question, (status, headers, body) => {
    abandoning.delete(question.id);
    postMessage({ id: question.id, status, headers, body }, { transfer: [body.buffer] });
  }));
};
