import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import type { Feature } from "../../core/api/feature";
import { method } from "../../core/api/method";
import { optionalText } from "../../core/api/params";
import { sequenceOptions } from "./options";
import { SCHEMES } from "./signature";
import { convertScheme, listMembers, nextSignature, RELATIVES, reparent } from "./tree";

const sequenceMethods = {
  "sequence.list": method({
    description: "The files in sequences, in the order of their tree; or the `relatives` of one.",
    params: {
      path: optionalText,
      relatives: v.optional(v.picklist(Object.keys(RELATIVES) as (keyof typeof RELATIVES)[])),
    },
    run: async ({ path, relatives }, session) => listMembers(await session.vault(), path, relatives),
  }),

  "sequence.next": method({
    description: "The signature for a new parent at the top, or a new child or sibling of a file.",
    params: { relation: v.picklist(["parent", "child", "sibling"]), path: optionalText },
    run: async ({ relation, path }, session) =>
      nextSignature(await session.vault(), await session.options(), relation, path),
  }),

  "sequence.reparent": changeMethod({
    description:
      "Makes a file, with its descendants, the last child of `parent`, or without one the last at the top.",
    params: { path: v.string(), parent: optionalText },
    intend: reparent,
  }),

  "sequence.convert": changeMethod({
    description: "Writes every sequence in one scheme.",
    params: { scheme: v.picklist(SCHEMES) },
    intend: convertScheme,
  }),
};

export const sequence: Feature = {
  methods: sequenceMethods,
  options: sequenceOptions,
};
