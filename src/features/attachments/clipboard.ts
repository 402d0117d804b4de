// Reads the system clipboard through wl-paste, xclip, or osascript and pbpaste on macOS.
import { runProgram } from "../../core/disk/programs";

export type Clip = { text: string } | { image: Buffer; extension: string };

/** In the order of preference: lossless first. */
const IMAGE_TYPES = Object.entries({
  "image/png": ".png",
  "image/jpeg": ".jpg",
  "image/webp": ".webp",
  "image/gif": ".gif",
  "image/avif": ".avif",
  "image/svg+xml": ".svg",
  "image/tiff": ".tiff",
  "image/bmp": ".bmp",
});
const FILE_TYPES = ["text/uri-list", "x-special/gnome-copied-files"];
const TEXT_TYPES = ["text/plain;charset=utf-8", "UTF8_STRING", "text/plain", "STRING"];

/** Empty if the tool is missing, fails, or waits on an owner that does not answer. */
async function output(program: string, args: string[]): Promise<Buffer> {
  const options = { encoding: "buffer", stdin: "ignore", timeout: 5000 } as const;
  const { failed, stdout } = await runProgram(program, args, { ...options, stripFinalNewline: false });
  return failed ? Buffer.alloc(0) : Buffer.from(stdout);
}

/** Files beat an image, which may be only their icon; an image beats the address it came from. */
async function byType(
  list: Promise<Buffer>,
  read: (type: string) => Promise<Buffer>,
): Promise<Clip | undefined> {
  const offered = (await list).toString().split(/\r?\n/);
  const textOf = async (types: string[]) => {
    const type = types.find((one) => offered.includes(one));
    return type ? (await read(type)).toString() : "";
  };
  const files = await textOf(FILE_TYPES);
  if (/^file:/m.test(files)) return { text: files };
  const [type, extension = ""] = IMAGE_TYPES.find(([one]) => offered.includes(one)) ?? [];
  const image = type ? await read(type) : undefined;
  if (image?.length) return { image, extension };
  const text = await textOf(TEXT_TYPES);
  return text ? { text } : undefined;
}

const wayland = () =>
  byType(output("wl-paste", ["--list-types"]), (type) =>
    output("wl-paste", ["--no-newline", "--type", type]),
  );

function x11(): Promise<Clip | undefined> {
  const read = (type: string) => output("xclip", ["-selection", "clipboard", "-out", "-target", type]);
  return byType(read("TARGETS"), read);
}

async function macOs(): Promise<Clip | undefined> {
  const ask = async (script: string) => (await output("osascript", ["-e", script])).toString().trim();
  // Any text can be coerced to a file, so the class must be on offer.
  if ((await ask("clipboard info")).includes("«class furl»"))
    return { text: await ask("POSIX path of (the clipboard as «class furl»)") };
  const hex = /^«data PNGf([\dA-F]+)»$/.exec(await ask("the clipboard as «class PNGf»"))?.[1];
  if (hex) return { image: Buffer.from(hex, "hex"), extension: ".png" };
  const text = (await output("pbpaste", [])).toString();
  return text ? { text } : undefined;
}

export async function readClipboard(): Promise<Clip | undefined> {
  const { platform, env } = process;
  for (const read of [platform === "darwin" && macOs, env.WAYLAND_DISPLAY && wayland, env.DISPLAY && x11]) {
    const clip = read ? await read() : undefined;
    if (clip) return clip;
  }
  return undefined;
}
