// Serves one page and its data on loopback, to whoever has the token, for as long as a page is in use.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { describeError, UserError } from "../../../core/errors";
import type { EditorState } from "../model";

export interface Site {
  page(): Promise<{ html: string; policy: string }>;
  state(): EditorState;
  /** By method and path, as in "GET /graph". Each answers with JSON. */
  routes: Map<string, (asked: URLSearchParams) => Promise<unknown>>;
  closed(): void;
}

/** How long it waits for a first page, as while a tunnel is set up, and for a page that reloads. */
const PATIENCE = { first: 600_000, again: 30_000 };

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

function send(response: ServerResponse, status: number, type: string, body: string, more = {}): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8`, ...more }).end(body);
}

export class PageServer {
  port = 0;
  private readonly token = randomBytes(24).toString("base64url");
  private readonly pages = new Set<ServerResponse>();
  private idle?: NodeJS.Timeout;
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch((error) =>
      send(response, error instanceof UserError ? 400 : 500, "text/plain", describeError(error)),
    );
  });

  constructor(
    private readonly site: Site,
    private readonly patience = PATIENCE,
  ) {}

  /** Starts it, unless it runs, and waits for a page. Returns the address. */
  async invite(): Promise<string> {
    if (!this.server.listening) await once(this.server.listen(0, "127.0.0.1").unref(), "listening");
    this.port = (this.server.address() as AddressInfo).port;
    this.closeAfter(this.patience.first);
    return `http://127.0.0.1:${this.port}/?token=${this.token}`;
  }

  /** Tells every page the editor's state. */
  announce(): void {
    for (const page of this.pages) page.write(`data: ${JSON.stringify(this.site.state())}\n\n`);
  }

  close(): void {
    if (!this.server.listening) return;
    clearTimeout(this.idle);
    this.server.close().closeAllConnections();
    this.site.closed();
  }

  private closeAfter(delay: number): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.pages.size === 0 && this.close(), delay).unref();
  }

  /** `Host` stops a name that was pointed at loopback, and `Origin` another site's script. */
  private admits({ headers: { host, origin } }: IncomingMessage, asked: URLSearchParams): boolean {
    const [given, token] = [Buffer.from(asked.get("token") ?? ""), Buffer.from(this.token)];
    return (
      (host === `127.0.0.1:${this.port}` || host === `localhost:${this.port}`) &&
      (origin === undefined || origin === `http://${host}`) &&
      given.length === token.length &&
      timingSafeEqual(given, token)
    );
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, path, search] = /^([^?]*)(.*)/s.exec(request.url ?? "") ?? [];
    const [name, asked] = [`${request.method} ${path}`, new URLSearchParams(search)];
    if (!this.admits(request, asked))
      return send(response, 403, "text/plain", "Open this page with :Twill graph.");
    if (name === "GET /events") return this.subscribe(response);
    if (name === "GET /") {
      const { html, policy } = await this.site.page();
      return send(response, 200, "text/html", html, {
        "Content-Security-Policy": `${policy}; frame-ancestors 'none'`,
      });
    }
    const route = this.site.routes.get(name);
    if (!route) return send(response, 404, "text/plain", "There is no such page.");
    send(response, 200, "application/json", JSON.stringify((await route(asked)) ?? null));
  }

  private subscribe(page: ServerResponse): void {
    page.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
    this.pages.add(page);
    page.on("close", () => {
      this.pages.delete(page);
      if (this.pages.size === 0 && this.server.listening) this.closeAfter(this.patience.again);
    });
    this.announce();
  }
}
