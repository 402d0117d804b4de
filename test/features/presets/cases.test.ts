import { testCases } from "../../support/cases";

testCases("vaults.jsonl");
