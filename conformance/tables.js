// tables SEED COUNT DRIVER...: plays random commands on tables with spans in prosemirror-tables and in a driver,
// and compares the grids that they end in. It fails if fewer than 99% agree.
import { Schema } from 'prosemirror-model'
import { EditorState } from 'prosemirror-state'
import * as pm from 'prosemirror-tables'
import { drive } from './reference.js'

const [seed, count, ...driver] = process.argv.slice(2)
const STEPS = 8
let randomState = Number(seed) >>> 0
function below(n) {
  randomState = (Math.imul(randomState, 1664525) + 1013904223) >>> 0
  return Math.floor(randomState / 2 ** 32 * n)
}
const pick = items => items[below(items.length)]
const range = n => Array.from({ length: n }, (_, i) => i)

const schema = new Schema({
  nodes: {
    doc: { content: 'block+' },
    paragraph: { group: 'block', content: 'text*' },
    text: {},
    ...pm.tableNodes({ tableGroup: 'block', cellContent: 'paragraph+', cellAttributes: {} }),
  },
})

// A grid is a list of rows, each with the cells that start in it: {lines, header, colspan, rowspan}.
function randomGrid() {
  const height = 3 + below(4), width = 3 + below(4), headerRow = below(3) === 0, headerColumn = below(5) === 0
  const taken = range(height).map(() => Array(width).fill(false))
  let words = 0
  const rows = range(height).map(row => range(width).flatMap(column => {
    if (taken[row][column]) return []
    let colspan = 1
    while (below(6) === 0 && taken[row][column + colspan] === false) colspan++
    const rowspan = below(6) === 0 ? Math.min(2 + below(2), height - row) : 1
    for (const y of range(rowspan)) taken[row + y].fill(true, column, column + colspan)
    const header = headerRow && row === 0 || headerColumn && column === 0
    return [{ lines: [below(5) ? `w${++words}` : ''], header, colspan, rowspan }]
  }))
  return withoutBareRows(rows)
}

// A Slate element needs a child, so Shale has no row in which no cell starts.
function withoutBareRows(rows) {
  return rows
    .map((cells, row) => cells.map(cell => ({ ...cell, rowspan: rows.slice(row, row + cell.rowspan).filter(r => r.length).length })))
    .filter(cells => cells.length)
}

const toProseMirror = rows => schema.node('doc', null, schema.node('table', null, rows.map(cells =>
  schema.node('table_row', null, cells.map(({ lines, header, ...attrs }) =>
    schema.node(header ? 'table_header' : 'table_cell', attrs, lines.map(line => schema.node('paragraph', null, line ? schema.text(line) : []))))))))

const fromProseMirror = doc => doc.firstChild.children.map(row => row.children.map(cell => ({
  lines: cell.children.map(line => line.textContent), header: cell.type.name === 'table_header',
  colspan: cell.attrs.colspan, rowspan: cell.attrs.rowspan,
})))

const toSlate = rows => [{ type: 'table', children: rows.map(cells => ({ type: 'table-row', children: cells.map(cell => ({
  type: 'table-cell', children: [{ text: cell.lines[0] }],
  ...cell.header && { header: true }, ...cell.colspan > 1 && { colspan: cell.colspan }, ...cell.rowspan > 1 && { rowspan: cell.rowspan },
})) })) }]

const fromSlate = doc => doc[0].children.map(row => (row.children ?? []).map(cell => ({
  lines: cell.children.map(line => line.text ?? line.children[0].text), header: cell.header ?? false,
  colspan: cell.colspan ?? 1, rowspan: cell.rowspan ?? 1,
})))

// Shale grows a selection until it cuts through no cell. ProseMirror is given that rectangle's corners.
function covered(map, rect) {
  const cells = range(rect.bottom - rect.top).flatMap(y => range(rect.right - rect.left).map(x => map.findCell(map.map[(rect.top + y) * map.width + rect.left + x])))
  const edge = (side, extreme) => extreme(...cells.map(cell => cell[side]))
  const grown = { top: edge('top', Math.min), left: edge('left', Math.min), bottom: edge('bottom', Math.max), right: edge('right', Math.max) }
  return Object.keys(grown).every(side => grown[side] === rect[side]) ? grown : covered(map, grown)
}

// ProseMirror moves one line, with those that merged cells tie to it, to the place of another. It then marks
// headers by a cell's index in its row, whatever the spans, so moves are played only in tables with no headers.
const move = (command, start, end, forward) => (state, dispatch) => {
  const { map, ...rect } = pm.selectedRect(state), whole = { top: 0, left: 0, bottom: map.height, right: map.width }
  const band = covered(map, { ...whole, [start]: rect[start], [end]: rect[end] })
  const from = band[forward ? end : start] // a step forward is the neighbour's step back
  const hasHeaders = fromProseMirror(state.doc).flat().some(cell => cell.header)
  return !hasHeaders && rect[end] - rect[start] === 1 && from > 0 && from < whole[end] && command({ from, to: from - 1, select: false })(state, dispatch)
}

// The commands that both have. One that ProseMirror refuses, such as deleting the last row, is not played.
const commands = {
  'table-row-before': pm.addRowBefore,
  'table-row-after': pm.addRowAfter,
  'table-column-before': pm.addColumnBefore,
  'table-column-after': pm.addColumnAfter,
  'table-delete-row': pm.deleteRow,
  'table-delete-column': pm.deleteColumn,
  'table-merge': pm.mergeCells,
  'table-split': pm.splitCell,
  'table-row-up': move(pm.moveTableRow, 'top', 'bottom', false),
  'table-row-down': move(pm.moveTableRow, 'top', 'bottom', true),
  'table-column-back': move(pm.moveTableColumn, 'left', 'right', false),
  'table-column-forward': move(pm.moveTableColumn, 'left', 'right', true),
  'table-header-row': pm.toggleHeader('row'),
  'table-header-column': pm.toggleHeader('column'),
  'table-header-cell': pm.toggleHeaderCell,
}

const broken = {}

function attempt(rows) {
  const doc = toProseMirror(rows), map = pm.TableMap.get(doc.firstChild), name = pick(Object.keys(commands))
  const anywhere = () => ({ row: below(map.height), column: below(map.width) })
  const near = ({ row, column }) => ({ row: Math.min(row + below(2), map.height - 1), column: Math.max(column - below(2), 0) })
  const anchor = anywhere(), ends = [anchor, name === 'table-merge' || below(3) === 0 ? near(anchor) : anchor]
  const [from, to] = ends.map(({ row, column }) => map.map[row * map.width + column])
  const rect = covered(map, map.rectBetween(from, to))
  const corners = [map.map[rect.top * map.width + rect.left], map.map[(rect.bottom - 1) * map.width + rect.right - 1]]
  let state = EditorState.create({ doc, selection: pm.CellSelection.create(doc, corners[0] + 1, corners[1] + 1) })
  if (!commands[name](state, tr => { state = state.apply(tr) })) return null
  if (pm.fixTables(state)) { // its own command has broken the table, so there is no answer to compare with
    broken[name] = (broken[name] ?? 0) + 1
    return null
  }
  const [anchorPath, focusPath] = [from, to].map(pos => [0, doc.resolve(pos + 1).index(1), doc.resolve(pos + 1).index(2)])
  const after = fromProseMirror(state.doc)
  return { step: { call: 'command', args: [name, anchorPath, focusPath] }, after: withoutBareRows(after), hadBareRow: after.some(cells => !cells.length) }
}

function sequence(id) {
  const start = randomGrid(), played = []
  while (played.length < STEPS) {
    const next = attempt(played.at(-1)?.after ?? start)
    if (next) played.push(next)
  }
  return { id, start, played }
}

const text = rows => rows.map(cells => cells.map(c => `${c.header ? '#' : ''}${c.lines.join('+') || '·'}${c.colspan * c.rowspan > 1 ? `(${c.colspan}×${c.rowspan})` : ''}`).join(' ')).join(' / ')
const caseOf = ({ id, start, played }, steps) => ({ id, tables: true, doc: toSlate(start), steps: played.slice(0, steps).map(p => p.step) })
const outcome = answer => answer.error ?? text(fromSlate(answer.doc))

const sequences = range(Number(count)).map(sequence)
const answers = drive(driver, sequences.map(s => caseOf(s, STEPS)))
const differing = sequences.filter((s, i) => !answers[i] || outcome(answers[i]) !== text(s.played.at(-1).after))
const firstDifferences = {}
for (const [i, s] of differing.entries()) {
  const got = drive(driver, range(STEPS).map(step => caseOf(s, step + 1))).map(outcome)
  const at = s.played.findIndex((p, step) => got[step] !== text(p.after)), { args } = s.played[at].step
  firstDifferences[args[0]] = (firstDifferences[args[0]] ?? 0) + 1
  if (i < Number(process.env.SHOW ?? 10)) {
    console.log(`${s.id}: ${JSON.stringify(args)}\n  from ${text(s.played[at - 1]?.after ?? s.start)}\n  want ${text(s.played[at].after)}\n  got  ${got[at]}`)
  }
}
console.log(`${sequences.length - differing.length} of ${sequences.length} agree; they first differ at`, firstDifferences)
console.log(`${sequences.filter(s => s.played.some(p => p.hadBareRow)).length} had a row in which no cell starts taken out of ProseMirror's table`)
console.log('not played, since ProseMirror left a table that it had to repair:', broken)
process.exitCode = differing.length * 100 > sequences.length || !sequences.length ? 1 : 0
