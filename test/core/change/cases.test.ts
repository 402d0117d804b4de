import { describe } from "vitest";
import { testCases } from "../../support/cases";

describe("renames", () => testCases("rename.jsonl"));
describe("faults", () => testCases("faults.jsonl"));
