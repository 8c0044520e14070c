// race DRIVER...: the same work on the real Slate, on ProseMirror and on a driver; best of three runs each
// (one for Slate where that run takes seconds, which is warm-up enough). The last column has every builtin on.
import { isDeepStrictEqual as same } from 'node:util'
import { playOnProseMirror } from './prosemirror.js'
import { drive, play } from './reference.js'

const paragraph = i => ({
  type: 'paragraph',
  children: [{ text: `Paragraph ${i} of a long report, with ` }, { text: 'bold', bold: true }, { text: ' words in it.' }],
})
const blocks = n => Array.from({ length: n }, (_, i) => paragraph(i))
const caret = block => ({ anchor: { path: [block, 0], offset: 9 }, focus: { path: [block, 0], offset: 9 } })
const all = n => ({ anchor: { path: [0, 0], offset: 0 }, focus: { path: [n - 1, 2], offset: 13 } })
const step = (call, ...args) => ({ call, args })
const repeat = (n, make) => Array.from({ length: n }, (_, i) => make(i)).flat()
const work = (id, n, selection, steps) => ({ id, history: true, doc: blocks(n), selection, steps })
const typing = n => work(`type/${n}`, n, caret(n / 2),
  repeat(2000, i => (i % 50 === 49 ? step('Editor.insertBreak') : step('Editor.insertText', 'x'))))

const workloads = [
  typing(100),
  typing(10000),
  typing(100000),
  work('split-join/10000', 10000, caret(5000), repeat(500, () => [step('Editor.insertBreak'), step('Editor.deleteBackward')])),
  work('paste/5000', 100, caret(50), [step('Editor.insertFragment', blocks(5000))]),
  work('bold-all/2000', 2000, all(2000), [step('Editor.addMark', 'bold', true)]),
  work('delete-all-undo/2000', 2000, all(2000), [step('Editor.deleteFragment'), step('Editor.undo')]),
  work('normalize/10000', 10000, null, [step('Editor.normalize', { force: true })]),
]

const best = answers => Math.min(...answers.map(answer => answer.ns)) / 1e6
const cell = ms => `${ms.toFixed(ms < 10 ? 2 : 1)} ms`.padStart(12)
const times = ratio => `${ratio.toFixed(ratio < 10 ? 2 : 0)}x`.padStart(10)
const ratios = { slate: [], prosemirror: [] }
console.log(`${''.padEnd(22)}${['driver', 'Slate'].map(h => h.padStart(12)).join('')}${''.padEnd(10)}${'ProseMirror'.padStart(12)}${'every builtin'.padStart(22)}`)
for (const workload of workloads) {
  const runs = [workload, workload, workload]
  const slate = [play(workload)]
  if (best(slate) < 2000) slate.push(play(workload), play(workload))
  const prosemirror = runs.map(playOnProseMirror)
  const ours = drive(process.argv.slice(2), runs)
  const full = drive(process.argv.slice(2), runs.map(run => ({ ...run, builtins: true })))
  if ([ours, full, prosemirror].some(answers => answers.length !== runs.length || !same(answers[0].doc, slate[0].doc))) {
    console.log(`${workload.id}: no answer, or another document than Slate's`)
    process.exit(1)
  }
  let row = workload.id.padEnd(22) + cell(best(ours))
  for (const [name, answers] of Object.entries({ slate, prosemirror })) {
    ratios[name].push(best(answers) / best(ours))
    row += cell(best(answers)) + times(ratios[name].at(-1))
  }
  console.log(row + cell(best(full)) + times(best(full) / best(ours)))
}
for (const [name, all] of Object.entries(ratios)) {
  const mean = Math.exp(all.reduce((sum, r) => sum + Math.log(r), 0) / all.length)
  console.log(`against ${name}: geomean ${mean.toFixed(1)}x, worst ${Math.min(...all).toFixed(1)}x`)
}
