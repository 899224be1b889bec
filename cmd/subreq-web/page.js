// Starts the page of "subreq serve" with a worker in the server's place.

import { post, useTransport } from "../internal/serve/assets/api.js";
import * as work from "../internal/serve/assets/work.js";
import "../internal/serve/assets/main.js";

// A policy can be narrowed and never widened, and a worker gets its page's. So the browser itself
// keeps this page from connecting anywhere, until it is loaded again with PubMed turned on.
const mayConnect = work.get("pubmed");
if (!mayConnect) {
  document.head.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content: "connect-src 'none'" }));
}
work.events.addEventListener("change", () => {
  if (work.get("pubmed") === mayConnect) return;
  if (work.isAllSaved()) location.reload();
  else if (!mayConnect) work.set("pubmed", null);
});

/** The program stands last in the file, so that the page can be seen and used before it is all there. */
const loaded = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

/** @type {Map<number, {resolve: (response: Response) => void, reject: (error: Error) => void}>} */
const waiting = new Map();
let asked = 0;

/** @type {Promise<Worker> | null} */
let running = startWorker();

async function startWorker() {
  const script = /** @type {HTMLElement} */ (document.getElementById("worker"));
  const worker = new Worker(URL.createObjectURL(new Blob([script.textContent ?? ""], { type: "text/javascript" })));
  worker.onmessage = ({ data: { id, status, headers, body } }) => {
    waiting.get(id)?.resolve(new Response(body, { status, headers }));
    waiting.delete(id);
  };
  // The next request starts another, which asks for the exports again as a restarted server does.
  worker.onerror = ({ message }) => {
    worker.terminate();
    running = null;
    for (const { reject } of waiting.values()) reject(new Error(`subreq has stopped (${message ?? "the browser would not run it"}). Your work is safe.`));
    waiting.clear();
  };
  await sendProgram(worker);
  worker.postMessage({ env: { SUBREQ_EUTILS_URL: script.dataset.eutils } });
  return worker;
}

/** Sends each piece as soon as the browser has read it to its end. @param {Worker} worker */
async function sendProgram(worker) {
  const pieces = /** @type {HTMLCollectionOf<HTMLElement>} */ (document.getElementsByClassName("program"));
  let sent = 0;
  const sendWhole = () => {
    for (; pieces[sent]?.nextSibling; sent++) worker.postMessage({ piece: { text: pieces[sent].textContent, size: Number(pieces[sent].dataset.bytes) } });
  };
  const reading = new MutationObserver(sendWhole);
  reading.observe(document.body, { childList: true });
  await loaded;
  reading.disconnect();
  sendWhole();
}

useTransport(async (path, content, signal) => {
  // A response turns each kind of content into its bytes, and gives a form its boundary.
  const encoded = new Response(content);
  const type = encoded.headers.get("Content-Type") ?? "";
  const body = new Uint8Array(await encoded.arrayBuffer());
  const worker = await (running ??= startWorker());
  signal?.throwIfAborted();
  const id = asked++;
  signal?.addEventListener("abort", () => worker.postMessage({ abandoned: id }));
  worker.postMessage({ question: { id, path, type, body } }, [body.buffer]);
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
});

// The browser compiles each function of the program when it is first called. Until there is a search, the demo's can pay for that.
if (work.get("search") === "") {
  const sample = JSON.stringify(JSON.parse(document.getElementById("demo-workspace")?.textContent ?? "").start, ["search", "style", "one_line", "targets"]);
  // The user's own request will meet any fault again, and show it.
  for (const view of ["check", "translations"]) post(`views/${view}`, sample).catch(() => {});
}
