#!/usr/bin/env node COMMENT
const ratio = CODE / CODE / 2, pattern = /STRING['"/]\/*/g
const text = `STRING ${CODE + `STRING ${CODE}`} // STRING`
export default async function* def_walk(a = {}) {
  if (x) { in_def_walk() }
  list.forEach(function (item) { in_def_walk() })
  list.map(item => { in_def_walk() })
}
const def_arrow = async (a, b) => {
  in_def_arrow()
}
const def_short = a =>
  in_def_short
exports.def_old = function () { in_def_old() }
const object = {
  def_method() { in_def_method() },
  def_property: function () { in_def_property() },
  value: in_nothing,
}
class def_View extends Base {
  def_field = () => { in_def_field() }
  static get def_size() { return in_def_size }
  [Symbol.iterator]() { in_iterator() }
  def_render() {
    return <div title="STRING" onClick={() => CODE}>STRING isn't // STRING {CODE > 1 && <b>STRING</b>}<br/></div>
  }
  count = in_def_View
}
