// Fetches and starts the program, which takes the cover away with its first picture.
"use strict";

const cover = document.getElementById("cover");
const progress = document.getElementById("progress");
const statusLine = document.getElementById("status");

function fail(message) {
  cover.hidden = false;
  progress.hidden = true;
  statusLine.setAttribute("role", "alert");
  statusLine.textContent = message;
}

// obstacle returns why the program cannot run here, or "".
function obstacle() {
  if (location.protocol === "file:") {
    return "A browser will not load rangelab from a folder. Put the folder on a web host, or run: rangelab serve";
  }
  if (typeof WebAssembly !== "object") {
    return "rangelab needs WebAssembly, which this browser lacks or has turned off. Try another browser, or the desktop program.";
  }
  if (typeof DecompressionStream !== "function") {
    return "This browser is too old for rangelab. Update it, or use the desktop program.";
  }
  const gl = document.createElement("canvas").getContext("webgl2");
  if (!gl) {
    return "rangelab needs WebGL 2, which this browser lacks or has turned off. Turn on graphics acceleration in its settings, or try another browser.";
  }
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return "";
}

// unpacked returns the bytes of a response as a stream. Some hosts have the
// browser unpack a .gz file on the way, and some do not.
async function unpacked(response) {
  const [probe, body] = response.body.tee();
  const reader = probe.getReader();
  const { value } = await reader.read();
  reader.cancel();
  return value?.[0] === 0x1f ? body.pipeThrough(new DecompressionStream("gzip")) : body;
}

async function load(go) {
  const response = await fetch(cover.dataset.program);
  if (!response.ok) {
    throw new Error(`the host answered ${response.status} for ${cover.dataset.program.split("?")[0]}`);
  }
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      progress.value = received += chunk.length;
      statusLine.textContent = `Loading… ${Math.floor(100 * progress.position)}%`;
      next.enqueue(chunk);
    },
  });
  // The type is set here, so that it does not matter what the host calls the file.
  const program = new Response((await unpacked(response)).pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } });
  const { instance } = await WebAssembly.instantiateStreaming(program, go.importObject);
  return instance;
}

async function start() {
  const reason = obstacle();
  if (reason) {
    return fail(reason);
  }
  statusLine.textContent = "Loading…";
  const go = new Go();
  const instance = await load(go);
  statusLine.textContent = "Starting…";
  await go.run(instance);
  fail("rangelab has stopped, perhaps for lack of memory; the browser's console says why. Reload the page to start again.");
}

start().catch((error) => fail(`rangelab could not be loaded: ${error.message.replace(/\.$/, "")}. Check the connection and reload the page.`));
