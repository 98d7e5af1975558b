import { z } from "zod";
import { listParam, type Message, msg } from "./message";
import type { Fault } from "./refusal";

const MOST_FAULTS = 5;
const OWN = "roomwire:";

/** A message of ours as a schema's error. The validator carries errors as strings, so it travels as JSON. */
export function asIssue(said: Message): string {
  return OWN + JSON.stringify(said);
}

function tooSmall({ origin, minimum, inclusive }: z.core.$ZodIssueTooSmall): Message {
  const least = Number(minimum);
  if (origin === "string") return least > 1 ? msg("input.tooFewCharacters", { least }) : msg("input.needed");
  if (origin === "array") return msg("input.tooFewItems", { least });
  return inclusive ? msg("input.atLeast", { least }) : msg("input.above", { least });
}

function tooBig({ origin, maximum, inclusive }: z.core.$ZodIssueTooBig): Message {
  const most = Number(maximum);
  if (origin === "string") return msg("input.tooManyCharacters", { most });
  if (origin === "array") return msg("input.tooManyItems", { most });
  return inclusive ? msg("input.atMost", { most }) : msg("input.below", { most });
}

/** The validator's own wording is for programmers, so an issue without a message of ours is put by its kind. */
function messageOf(issue: z.core.$ZodIssue): Message {
  if (issue.message.startsWith(OWN)) return JSON.parse(issue.message.slice(OWN.length));
  switch (issue.code) {
    case "invalid_type":
      return msg("input.wrongType", { expected: issue.expected });
    case "too_small":
      return tooSmall(issue);
    case "too_big":
      return tooBig(issue);
    case "invalid_value":
      return msg("input.oneOf", { choices: listParam(issue.values.map(String), "or") });
    case "unrecognized_keys":
      return msg("input.unknownFields", {
        fields: listParam(
          issue.keys.map((key) => `"${key}"`),
          "or",
        ),
      });
    case "invalid_format":
      return msg("input.wrongFormat", { format: issue.format });
    case "invalid_key":
    case "invalid_element":
      return issue.issues[0] ? messageOf(issue.issues[0]) : msg("input.invalid");
    default:
      return msg("input.invalid");
  }
}

/** The first few faults that a schema found. */
export function faultsOfIssues({ issues }: z.ZodError): Fault[] {
  return issues.slice(0, MOST_FAULTS).map((issue) => ({
    ...messageOf(issue),
    places: issue.path.length ? [z.core.toDotPath(issue.path)] : [],
  }));
}
