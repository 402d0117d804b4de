import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

export const PDF = "%PDF-1.7\nthe paper\n%%EOF";

/** A loopback server with a handler by URL, and `bib.urls` that lead to it and nowhere else. */
export async function startServer(routes) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const route = routes[request.url];
    if (typeof route === "function") route(response, request);
    else response.writeHead(route ? 200 : 404).end(route);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const origin = `http://127.0.0.1:${server.address().port}`;
  const names = ["search", "doi", "arxiv", "arxiv_pdf", "acm_pdf", "ieee_pdf", "springer_pdf"];
  return { origin, requests, urls: Object.fromEntries(names.map((name) => [name, `${origin}/${name}/%s`])) };
}
