// Plays the race's workloads on ProseMirror, with its history and no view.
import { deleteSelection, joinBackward, splitBlock } from 'prosemirror-commands'
import { history, undo } from 'prosemirror-history'
import { Fragment, Schema, Slice } from 'prosemirror-model'
import { EditorState, TextSelection } from 'prosemirror-state'

const schema = new Schema({
  nodes: { doc: { content: 'paragraph+' }, paragraph: { content: 'text*' }, text: {} },
  marks: { bold: {} },
})

const fromSlate = blocks => blocks.map(({ children }) =>
  schema.node('paragraph', null, children.map(({ text, bold }) => schema.text(text, bold ? [schema.mark('bold')] : []))))

const toSlate = doc => doc.children.map(block => ({
  type: 'paragraph',
  children: block.childCount ? block.children.map(({ text, marks }) => ({ text, ...(marks.length ? { bold: true } : {}) })) : [{ text: '' }],
}))

function position(doc, { path: [block, text], offset }) {
  const sizeBefore = (parent, index) => parent.children.slice(0, index).reduce((sum, node) => sum + node.nodeSize, 0)
  return sizeBefore(doc, block) + 1 + sizeBefore(doc.child(block), text) + offset
}

// Each makes a command of a step's arguments, before the clock starts.
const commands = {
  'Editor.insertText': text => (state, dispatch) => dispatch(state.tr.insertText(text)),
  'Editor.insertBreak': () => splitBlock,
  'Editor.deleteBackward': () => joinBackward,
  'Editor.deleteFragment': () => deleteSelection,
  'Editor.undo': () => undo,
  'Editor.addMark': name => (state, dispatch) => dispatch(state.tr.addMark(state.selection.from, state.selection.to, schema.mark(name))),
  'Editor.insertFragment': blocks => {
    const slice = new Slice(Fragment.from(fromSlate(blocks)), 1, 1)
    return (state, dispatch) => dispatch(state.tr.replaceSelection(slice))
  },
  // ProseMirror never holds an invalid document. Checking one against its schema is the nearest thing.
  'Editor.normalize': () => state => state.doc.check(),
}

export function playOnProseMirror({ doc: blocks, selection, steps }) {
  const doc = schema.node('doc', null, fromSlate(blocks))
  let state = EditorState.create({
    doc,
    selection: selection && TextSelection.create(doc, position(doc, selection.anchor), position(doc, selection.focus)),
    plugins: [history()],
  })
  const prepared = steps.map(({ call, args }) => commands[call](...args))
  const start = process.hrtime.bigint()
  for (const command of prepared) command(state, tr => (state = state.apply(tr)))
  return { ns: Number(process.hrtime.bigint() - start), doc: toSlate(state.doc) }
}
