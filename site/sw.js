// Keeps one whole release for offline use. The build puts RELEASE, its name and files, above this.
// Pages come from the network while it answers; all else has its release in its address.
const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FAMILY = `consensus-dag ${scope.registration.scope} `;
const CACHE = FAMILY + RELEASE.name;
const PATIENCE = 1500; // ms that a page waits for a poor network

async function store() {
  const cache = await caches.open(CACHE);
  const responses = await Promise.all(
    RELEASE.files.map(async (file) => {
      const lasting = file.includes("/");
      const response =
        (lasting && (await caches.match(file))) ||
        (await fetch(file, { cache: lasting ? "force-cache" : "no-cache" }));
      const mixed =
        file.endsWith(".html") && !(await response.clone().text()).includes(RELEASE.name);
      if (!response.ok || mixed) throw new Error(`${file} is not of this release`);
      // A copy, since a redirected response may not answer a navigation.
      return new Response(await response.blob(), {
        headers: { "Content-Type": response.headers.get("Content-Type") ?? "" },
      });
    }),
  );
  await Promise.all(responses.map((response, i) => cache.put(RELEASE.files[i], response)));
  await scope.skipWaiting();
}

async function dropOthers() {
  for (const name of await caches.keys())
    if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  await scope.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} file
 */
async function respond(request, file) {
  const cache = await caches.open(CACHE);
  const stored = await cache.match(file);
  if (file.includes("/")) {
    if (stored) return stored;
    const response = await fetch(request);
    if (response.ok) cache.put(file, response.clone()).catch(() => {});
    return response;
  }
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, stored));
  return Promise.race([
    fresh.then(
      (response) => (response.status >= 400 ? stored : response),
      () => stored,
    ),
    late,
  ]);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope.registration.scope)) return;
  const file =
    request.url.slice(scope.registration.scope.length).replace(/[?#].*/, "") || "index.html";
  if (RELEASE.files.includes(file) || /^vendor-\w+\//.test(file))
    event.respondWith(respond(request, file));
});
