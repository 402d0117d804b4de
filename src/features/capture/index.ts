import * as v from "valibot";
import type { Feature } from "../../core/api/feature";
import { method } from "../../core/api/method";
import { dateOf, newNoteParams } from "../../core/api/new-note-params";
import { captureTemplate } from "./template";

const captureMethods = {
  "template.capture": method({
    description: "The template named after the capture tag, filled in, below its title; nothing without one.",
    params: { ...newNoteParams, selection: v.optional(v.string(), "") },
    run: async (params, session) =>
      captureTemplate(await session.vault(), await session.options(), {
        ...params,
        date: dateOf(params),
        body: "",
      }),
  }),
};

export const capture: Feature = {
  methods: captureMethods,
};
