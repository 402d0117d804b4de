// Just enough of a browser to fetch a paper: redirects, and the cookies that publishers set on the way.
import { UserError } from "../../../core/errors";
import { isWebUrl } from "../links";

const MAX_REDIRECTS = 10;

export class Browser {
  /** By origin, so that no site gets another's. */
  private readonly cookies = new Map<string, Map<string, string>>();

  constructor(private readonly signal: AbortSignal) {}

  /** Follows redirects to a response, or only as far as a URL that matches `enough`. */
  async visit(start: string, enough?: RegExp): Promise<{ url: string; response?: Response }> {
    let url = start;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (!isWebUrl(url)) throw new UserError("it leads to an address that is not http or https");
      if (enough?.test(url)) return { url };
      const response = await this.request(url);
      const next = response.status >= 300 && response.status < 400 && response.headers.get("location");
      if (!next && response.ok) return { url, response };
      await response.body?.cancel();
      if (!next) throw new UserError(`the server answered ${response.status} ${response.statusText}`.trim());
      url = new URL(next, url).href;
    }
    throw new UserError(`it redirects more than ${MAX_REDIRECTS} times`);
  }

  private async request(url: string): Promise<Response> {
    const { origin } = new URL(url);
    const jar = this.cookies.get(origin) ?? new Map<string, string>();
    this.cookies.set(origin, jar);
    const headers = new Headers({ "user-agent": "twill.nvim", accept: "application/pdf, */*;q=0.5" });
    if (jar.size > 0) headers.set("cookie", [...jar.values()].join("; "));
    const response = await fetch(url, { headers, redirect: "manual", signal: this.signal });
    for (const cookie of response.headers.getSetCookie()) {
      const [pair = ""] = cookie.split(";");
      jar.set(pair.replace(/=.*/, ""), pair);
    }
    return response;
  }
}
