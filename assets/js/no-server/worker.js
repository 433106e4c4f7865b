// The worker that runs the app in Pyodide. python.js sends it two archives, and then requests.
const { unpack, textOf, scriptAddress } = globalThis.rotorExport;
const WARM_UP_FRAMES = 30;
let python, app;

const fail = (error) => postMessage({ failure: String(error), isDamaged: error?.isDamaged });
const unpacked = (parts) =>
  unpack(parts).catch((error) => Promise.reject(Object.assign(error, { isDamaged: true })));

async function startInterpreter(files) {
  // Pyodide fetches two files. They come from the archive, and it can fetch no other.
  globalThis.fetch = async (address) =>
    new Response(files[String(address).split("/").at(-1)], {
      headers: { "Content-Type": "application/wasm" },
    });
  // Pyodide only logs this failure, and then waits for ever.
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch(fail);
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => import(scriptAddress(files[name]))),
  );
  const lockFileContents = textOf(files["pyodide-lock.json"]);
  python = await loadPyodide({ indexURL: "file:///", createPyodideModule, lockFileContents });
  postMessage({ progress: 0.3, wants: "packages" });
}

function startApp({ "install.py": install, ...archives }, catalogue) {
  if (catalogue) archives["catalogue.zst"] = catalogue;
  for (const [name, content] of Object.entries(archives)) python.FS.writeFile(name, content);
  python.runPython("import gc; gc.disable()"); // until the app has started, nothing is garbage
  python.runPython(textOf(install));
  for (const [name, progress] of Object.entries({ numpy: 0.5, dash: 0.7, rotor_dashboard: 0.9 })) {
    python.pyimport(name);
    postMessage({ progress });
  }
  app = python.pyimport("rotor_dashboard.no_server.worker");
  postMessage({ progress: 1, wants: "requests" });
  setTimeout(warmUp, 100, WARM_UP_FRAMES);
}

/** A browser optimises only code that has run, which would slow the first drag. Requests go between. */
function warmUp(count) {
  app.warm_up(count);
  if (count > 1) setTimeout(warmUp, 0, count - 1);
}

function answerTo({ route, body, kind }) {
  const result = app.answer(route, body, kind);
  const [head, content] = result.toJs();
  result.destroy();
  return { ...JSON.parse(head), body: content };
}

onmessage = async ({ data }) => {
  try {
    if (data.interpreter) await startInterpreter(await unpacked(data.interpreter));
    else if (data.packages) startApp(await unpacked(data.packages), data.catalogue);
    else postMessage(answerTo(data));
  } catch (error) {
    fail(error);
  }
};
