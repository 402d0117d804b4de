import { describe } from "vitest";
import { testCases } from "../../support/cases";

describe("tasks", () => testCases("tasks.jsonl"));
