function def_first() {
  const a = `STRING ${
  in_def_first(CODE)
}
class def_Half {
  def_one() {
    if (a) {
      in_def_one()
  }
  def_two() {
    in_def_two()
  }
}
