// The Tasks plugin's rules, which are English as `rrule` reads it.
import type { Options } from "rrule";
import { dayAt, momentOf } from "./days";

export interface Rule {
  /** It counts from the day on which the task is finished. */
  whenDone: boolean;
  /** The first day after this one; undefined once the rule has run out. */
  after(day: string): string | undefined;
}

/** Undefined for words that are no rule. */
export type RuleReader = (text: string) => Rule | undefined;

export const notARule = (text: string): string => `"${text}" is not a rule such as "every 2 weeks on Friday"`;

function clampedMonths(day: string, months: number): Date {
  const [moment, wanted] = [momentOf(day), Number(day.slice(8))];
  moment.setUTCMonth(moment.getUTCMonth() + months + 1, 0);
  moment.setUTCDate(Math.min(wanted, moment.getUTCDate()));
  return moment;
}

let loaded: Promise<RuleReader> | undefined;

/** A vault has few rules and many uses of each, so each is parsed once. */
export function loadRules(): Promise<RuleReader> {
  loaded ??= ruleReader().then((read) => {
    const known = new Map<string, Rule | undefined>();
    return (text) => (known.has(text) ? known : known.set(text, read(text))).get(text);
  });
  return loaded;
}

async function ruleReader(): Promise<RuleReader> {
  const { RRule } = await import("rrule");
  const parse = (text: string): Partial<Options> | null => {
    try {
      const options = RRule.parseText(text);
      return options?.freq !== undefined && options.interval !== 0 ? new RRule(options).origOptions : null;
    } catch {
      return null;
    }
  };
  return (text) => {
    const english = text.replace(/ when done$/i, "");
    const options = parse(english.trim());
    if (!options) return undefined;
    const { freq, interval = 1, until, count } = options;
    const months = freq === RRule.MONTHLY ? interval : freq === RRule.YEARLY ? 12 * interval : 0;
    // A bare "every month" falls back to a short month's last day, where `rrule` would skip the month.
    const isBare = months > 0 && !Object.keys(options).some((key) => key.startsWith("by"));
    return {
      whenDone: english !== text,
      after(day) {
        const dtstart = momentOf(day);
        const next = isBare
          ? clampedMonths(day, months)
          : new RRule({ ...options, dtstart }, true).after(new Date(`${day}T23:59:59Z`));
        const isOver = !next || count === 1 || !(next.getUTCFullYear() <= 9999) || (until && next > until);
        return isOver ? undefined : dayAt(next);
      },
    };
  };
}
