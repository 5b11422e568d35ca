/** One problem's inputs: the choice of a form, if there is one, and that form's blanks. */

import type { JSX } from "preact";

import { TextCell, WithKeys, type BlankState, type Sign } from "./cells";
import { asChanges, cellAt, cellsOf, chosenForm, LINE, range, usedRows, type Draft } from "./draft";
import { PairTable, PartitionGrid, SetGrid, StateLines, TransitionGrid } from "./grids";
import { LanguageBlank } from "./LanguageBlank";
import type { Blank, Input, Problem } from "./questions";

const EMPTY_WORD: Sign = { sign: "ε", meaning: "empty word" };
const EMPTY_SET: Sign = { sign: "∅", meaning: "empty set" };
/** A longer list of words gets its fields as they are needed. */
const MOST_EMPTY_FIELDS = 8;

interface Props {
  problem: Problem;
  draft: Draft;
  onChange: (changes: Draft) => void;
}

export function AnswerInputs(props: Props): JSX.Element {
  const { problem, draft, onChange } = props;
  const { place = -1, form } = chosenForm(problem, draft) ?? {};
  const blanks = form?.blanks ?? [];
  const inputs = blanks.map((blank, at) => (
    <BlankInput
      key={`${place}/${at}`}
      problem={problem}
      blank={blank}
      state={{
        cells: cellsOf(draft, place, at),
        onChange: (cells) => onChange(asChanges(cells, place, at)),
      }}
    />
  ));
  const signs = [...new Set(blanks.flatMap(({ input }) => signsFor(input)))];
  return (
    <div class="practice-answer">
      {problem.forms.length > 1 && <FormChoice {...props} chosen={place} />}
      {signs.length > 0 ? <WithKeys signs={signs}>{inputs}</WithKeys> : inputs}
    </div>
  );
}

function FormChoice({ problem, chosen, onChange }: Props & { chosen: number }): JSX.Element {
  return (
    <div class="practice-choice" role="radiogroup" aria-label="Your claim">
      {problem.forms.map(({ title }, at) => (
        <label key={at} class="button">
          <input
            type="radio"
            name="form"
            checked={at === chosen}
            onChange={() => onChange({ form: String(at) })}
          />
          {title}
        </label>
      ))}
    </div>
  );
}

/** The signs that it may need and that keyboards lack. */
function signsFor(input: Input): Sign[] {
  switch (input.type) {
    case "text":
    case "words":
      return [EMPTY_WORD];
    case "text_by_state":
      return [EMPTY_WORD, EMPTY_SET];
    case "word_by_pair":
      return [EMPTY_WORD, { sign: input.sign, meaning: "no such word" }];
    case "transitions":
      return [EMPTY_SET];
    default:
      return [];
  }
}

interface BlankProps {
  problem: Problem;
  blank: Blank;
  state: BlankState;
}

function BlankInput(props: BlankProps): JSX.Element | null {
  const { problem, blank, state } = props;
  const { input, label } = blank;
  const labelled = (fields: JSX.Element): JSX.Element => (
    <fieldset>
      <legend>{label}</legend>
      {fields}
    </fieldset>
  );
  switch (input.type) {
    case "true":
      return null;
    case "automaton":
    case "language":
      return <LanguageBlank {...props} />;
    case "text":
      return labelled(<TextCell state={state} cell={LINE} label={label} size={24} />);
    case "words":
      return labelled(<WordList state={state} count={input.count} />);
    case "text_by_state":
      return labelled(<StateLines state={state} states={input.states} />);
    case "word_by_pair":
      return labelled(<PairTable state={state} states={input.states} />);
    case "sets":
      return labelled(<SetGrid state={state} states={input.states} steps={input.steps} />);
    case "partitions":
      return labelled(<PartitionGrid state={state} states={input.states} />);
    case "transitions":
      return labelled(<TransitionGrid state={state} alphabet={problem.alphabet} />);
  }
}

function WordList({ state, count }: { state: BlankState; count: number | null }): JSX.Element {
  const needed = usedRows(state.cells) + 1;
  const shown = count === null ? needed : Math.min(count, Math.max(needed, MOST_EMPTY_FIELDS));
  return (
    <>
      {count === null && <p class="quiet">More fields appear as you type.</p>}
      <div class="practice-words">
        {range(shown).map((row) => (
          <TextCell key={row} state={state} cell={cellAt(row, 0)} label={`Word ${row + 1}`} />
        ))}
      </div>
    </>
  );
}
