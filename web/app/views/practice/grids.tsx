/** The inputs that are tables. `entry.ts` reads their cells. */

import type { JSX } from "preact";

import { Grid, TextCell, TickCell, type BlankState } from "./cells";
import { ACCEPTS, cellAt, EMPTY, NAME, range, usedRows } from "./draft";
import { blocksIn } from "./entry";

interface Props {
  state: BlankState;
  states: string[];
}

function Heads({ names }: { names: string[] }): JSX.Element {
  return (
    <>
      {names.map((name, at) => (
        <th key={at} scope="col" class="name">
          {name}
        </th>
      ))}
    </>
  );
}

export function StateLines({ state, states }: Props): JSX.Element {
  return (
    <div class="practice-lines">
      {states.map((name, row) => (
        <label key={row}>
          <code>{name}</code>
          <TextCell state={state} cell={cellAt(row, 0)} label={`State ${name}`} size={28} />
        </label>
      ))}
    </div>
  );
}

/** The triangle of the table-filling algorithm. */
export function PairTable({ state, states }: Props): JSX.Element {
  const cell = (row: number, column: number): JSX.Element => (
    <td key={column}>
      <TextCell
        state={state}
        cell={cellAt(row, column)}
        label={`${states[column]} and ${states[row]}`}
        size={4}
      />
    </td>
  );
  return (
    <Grid>
      <tbody>
        {range(states.length)
          .slice(1)
          .map((row) => (
            <tr key={row}>
              <th scope="row" class="name">
                {states[row]}
              </th>
              {range(row).map((column) => cell(row, column))}
            </tr>
          ))}
        <tr>
          <td />
          <Heads names={states.slice(0, -1)} />
        </tr>
      </tbody>
    </Grid>
  );
}

export function SetGrid({ state, states, steps }: Props & { steps: string[] }): JSX.Element {
  const row = (step: string, at: number): JSX.Element => {
    // A set is empty or has members, so a tick of one kind clears the other kind.
    const noMembers = Object.fromEntries(states.map((_, column) => [cellAt(at, column), ""]));
    const clearing = (cleared: Record<string, string>): BlankState => ({
      cells: state.cells,
      onChange: (changes) => state.onChange({ ...cleared, ...changes }),
    });
    const ofMembers = clearing({ [cellAt(at, EMPTY)]: "" });
    return (
      <tr key={at}>
        <th scope="row">{step}</th>
        {states.map((name, column) => (
          <td key={column}>
            <TickCell state={ofMembers} cell={cellAt(at, column)} label={`${name} ${step}`} />
          </td>
        ))}
        <td>
          <TickCell state={clearing(noMembers)} cell={cellAt(at, EMPTY)} label={`none ${step}`} />
        </td>
      </tr>
    );
  };
  return (
    <Grid>
      <thead>
        <tr>
          <td />
          <Heads names={states} />
          <th scope="col">none</th>
        </tr>
      </thead>
      <tbody>{steps.map(row)}</tbody>
    </Grid>
  );
}

export function PartitionGrid({ state, states }: Props): JSX.Element {
  const row = (round: number): JSX.Element => (
    <tr key={round}>
      <th scope="row">round {round}</th>
      {states.map((name, column) => (
        <td key={column}>
          <TextCell
            state={state}
            cell={cellAt(round, column)}
            label={`Block of ${name} in round ${round}`}
            size={2}
            isNumber
          />
        </td>
      ))}
      <td class="name quiet blocks">
        {blocksIn(state.cells, round, states)
          .map((block) => `{${block.join(",")}}`)
          .join(" ")}
      </td>
    </tr>
  );
  return (
    <>
      <p class="quiet">Number the blocks: give the states of one block the same number.</p>
      <Grid>
        <thead>
          <tr>
            <td />
            <Heads names={states} />
          </tr>
        </thead>
        <tbody>{range(usedRows(state.cells) + 1).map(row)}</tbody>
      </Grid>
    </>
  );
}

export function TransitionGrid(props: { state: BlankState; alphabet: string[] }): JSX.Element {
  const { state, alphabet } = props;
  const row = (at: number): JSX.Element => {
    const title = `Row ${at + 1}`;
    return (
      <tr key={at}>
        <td>
          <TextCell state={state} cell={cellAt(at, NAME)} label={`${title}: state`} size={6} />
        </td>
        {alphabet.map((symbol, column) => (
          <td key={column}>
            <TextCell
              state={state}
              cell={cellAt(at, column)}
              label={`${title}: on ${symbol}`}
              size={6}
            />
          </td>
        ))}
        <td>
          <TickCell state={state} cell={cellAt(at, ACCEPTS)} label={`${title}: accepts`} />
        </td>
      </tr>
    );
  };
  return (
    <>
      <p class="quiet">The first row is the start. More rows appear as you type.</p>
      <Grid>
        <thead>
          <tr>
            <th scope="col">state</th>
            <Heads names={alphabet} />
            <th scope="col">accepts</th>
          </tr>
        </thead>
        <tbody>{range(usedRows(state.cells) + 1).map(row)}</tbody>
      </Grid>
    </>
  );
}
