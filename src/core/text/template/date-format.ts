// The FORMAT of {{date:FORMAT}}. People bring three dialects: strftime, Moment (Obsidian) and Unicode's.
import { format } from "date-fns/format";
import { UserError } from "../../errors";

const pairs = (list: string): Map<string, string> =>
  new Map(list.split("|").map((pair) => pair.split("=") as [string, string]));

/** Each dialect's tokens, as patterns of date-fns. */
const STRFTIME = pairs(
  "Y=yyyy|y=yy|m=MM|-m=M|d=dd|-d=d|e=d|H=HH|-H=H|I=hh|-I=h|M=mm|S=ss|p=a|A=EEEE|a=EEE|B=MMMM|b=MMM|h=MMM|" +
    "j=DDD|V=II|G=RRRR|u=i|F=yyyy-MM-dd|T=HH:mm:ss|R=HH:mm|D=MM/dd/yy|z=xx|s=t|%=%",
);
const LETTERS = pairs(
  "YYYY=yyyy|yyyy=yyyy|YY=yy|yy=yy|GGGG=RRRR|gggg=YYYY|MMMM=MMMM|MMM=MMM|MM=MM|M=M|DDDD=DDD|DD=dd|Do=do|D=d|" +
    "dddd=EEEE|ddd=EEE|dd=dd|do=do|d=d|EEEE=EEEE|EEE=EEE|WW=II|W=I|ww=ww|w=w|Q=Q|HH=HH|H=H|hh=hh|h=h|" +
    "mm=mm|m=m|ss=ss|s=s|A=a|a=aaa|ZZ=xx|Z=xxx|X=t",
);
const LETTER_TOKEN = new RegExp(`\\[([^\\]]*)\\]|'([^']*)'|${[...LETTERS.keys()].join("|")}`, "g");

export function formatDate(date: Date, written: string): string {
  const show = (pattern: string) =>
    format(date, pattern, { useAdditionalDayOfYearTokens: true, useAdditionalWeekYearTokens: true });
  if (!written.includes("%")) {
    return written.replace(
      LETTER_TOKEN,
      (token, bracketed?: string, quoted?: string) => bracketed ?? quoted ?? show(LETTERS.get(token) ?? ""),
    );
  }
  return written.replace(/%(-?.?)/g, (token, name: string) => {
    const pattern = STRFTIME.get(name);
    if (!pattern) throw new UserError(`the date format "${written}" has the unknown code ${token}`);
    return show(pattern);
  });
}
