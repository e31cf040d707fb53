// The start screen: plain questions, and the spec that their answers give.

import { byId, guarded, make } from "./page.js";

/**
 * @typedef {{ ask: string, value: string, choices?: string[], optional?: boolean, whole?: boolean, below?: number }} Question
 * @typedef {{ title: string, example: string, questions: Record<string, Question>, clauses: (answer: Record<string, string>) => string[] }} Kind
 */

const unit = {
  ask: "What is use measured in?",
  value: "hours",
  choices: ["hours", "cycles", "revolutions", "km", "mi", "days", "demands"],
};
const confidence = { ask: "With what confidence, in percent?", value: "90", below: 100 };
const units = { ask: "How many units can you run at once?", value: "10", whole: true };
const allow = { ask: "How many failures may the test allow?", value: "0", whole: true };
const producer = { ask: "What chance of rejecting a good product can you bear, in percent?", value: "10", below: 50 };
const consumer = { ask: "What chance of accepting a bad one, in percent?", value: "10", below: 50 };

/** @param {string} count */
const allowing = (count) => `allow ${count} ${count === "1" ? "failure" : "failures"}`;

/** @type {Record<string, Kind>} */
const KINDS = {
  reliability: {
    title: "A reliability at an age",
    example: "95% of bearings last a million cycles. A B10 or L10 life is the age that 90% survive.",
    questions: {
      share: { ask: "What share must survive, in percent?", value: "95", below: 100 },
      age: { ask: "To what age?", value: "1000" },
      unit,
      confidence,
      shape: {
        ask: "If they wear out, what is their Weibull shape? Leave it empty for a constant failure rate.",
        value: "",
        optional: true,
      },
      units,
      allow,
    },
    clauses: (a) => [
      `unacceptable reliability ${a.share}% at ${a.age} ${a.unit}`,
      `confidence ${a.confidence}%`,
      a.shape && `model weibull shape ${a.shape}`,
      "method fixed calendar",
      `units ${a.units} not replaced`,
      allowing(a.allow),
    ],
  },
  mtbf: {
    title: "An MTBF",
    example: "A pump runs 1,000 hours between failures.",
    questions: {
      mtbf: { ask: "What mean time between failures must you show?", value: "1000" },
      unit,
      confidence,
      units,
      allow: { ...allow, value: "2" },
    },
    clauses: (a) => [
      `unacceptable mtbf ${a.mtbf} ${a.unit}`,
      `confidence ${a.confidence}%`,
      "method curtailed",
      `units ${a.units} replaced`,
      allowing(a.allow),
    ],
  },
  lot: {
    title: "A lot’s quality",
    example: "Pass lots that are 1% defective, and fail those at 5%.",
    questions: {
      good: { ask: "What percentage of defectives should pass (the AQL)?", value: "1", below: 100 },
      bad: { ask: "What percentage should fail (the LTPD)?", value: "5", below: 100 },
      producer: { ...producer, value: "5" },
      consumer,
      size: {
        ask: "How many items are in a lot? Leave it empty if that is very many.",
        value: "",
        optional: true,
        whole: true,
      },
    },
    clauses: (a) => [
      `acceptable   fraction ${a.good}%`,
      `unacceptable fraction ${a.bad}%`,
      `producer risk ${a.producer}%`,
      `consumer risk ${a.consumer}%`,
      a.size && `lot size ${a.size}`,
      "method fixed sample",
    ],
  },
  sequential: {
    title: "The shortest test",
    example: "Stop as soon as the evidence is clear, either way.",
    questions: {
      good: { ask: "What mean time between failures should pass?", value: "2000" },
      bad: { ask: "And what should fail?", value: "1000" },
      unit,
      producer,
      consumer,
      units,
    },
    clauses: (a) => [
      `acceptable   mtbf ${a.good} ${a.unit}`,
      `unacceptable mtbf ${a.bad} ${a.unit}`,
      `producer risk ${a.producer}%`,
      `consumer risk ${a.consumer}%`,
      "method optimal",
      "truncate at 120% of standard",
      `units ${a.units} replaced`,
    ],
  },
};

/** @param {string} name @param {Question} question */
function field(name, { ask, value, choices, optional, whole, below }) {
  const input = choices
    ? make("select", { name }, ...choices.map((choice) => make("option", {}, choice)))
    : make("input", {
        name,
        value,
        type: "number",
        min: "0",
        max: String(below ?? ""),
        step: whole ? "1" : "any",
        required: !optional,
      });
  return make("label", {}, ask, input);
}

/** @param {(file: string, text: string) => unknown} create takes a name for the file, with no ending */
export function offerStart(create) {
  const form = byId("questions", HTMLFormElement);
  const title = make("input", { name: "title", value: "My test", required: true, maxLength: 80 });
  let kind = KINDS.reliability;
  const show = () =>
    byId("fields").replaceChildren(
      make("label", {}, "What is the test called?", title),
      ...Object.entries(kind.questions).map(([name, question]) => field(name, question)),
    );
  byId("kinds").replaceChildren(
    ...Object.entries(KINDS).map(([value, each]) => {
      const onchange = () => {
        kind = each;
        show();
      };
      return make(
        "label",
        {},
        make("input", { type: "radio", name: "kind", value, checked: each === kind, onchange }),
        make("strong", {}, each.title),
        make("span", {}, each.example),
      );
    }),
  );
  show();
  form.onsubmit = (event) => {
    event.preventDefault();
    const answers = Object.fromEntries(
      [...new FormData(form)].map(([name, value]) => [
        name,
        name === "unit" && value === "hours" ? "h" : String(value),
      ]),
    );
    const words = title.value
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/[a-z\d]+/gi) ?? ["test"];
    // The ending keeps it clear of the names that Java, C and Python reserve.
    const name = words
      .map((word) => word[0].toUpperCase() + word.slice(1))
      .join("")
      .replace(/^(?=\d)/, "Test")
      .replace(/(Plan|Test)?$/, (ending) => ending || "Test");
    const clauses = [`title "${title.value.replace(/["\\“”]/g, "\\$&")}"`, ...kind.clauses(answers).filter(Boolean)];
    void guarded(() =>
      create(words.join("-").toLowerCase(), `plan ${name} {\n${clauses.map((clause) => `  ${clause}\n`).join("")}}\n`),
    )();
  };
}
