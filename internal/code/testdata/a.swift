protocol def_Shape {
    func def_area() -> Double
    var size: Int
}
@MainActor
final class def_Model: Base {
    var def_body: some View {
        in_def_body
    }
    var stored: Int = in_def_Model
    init?(name: String) { in_init() }
    class func def_make<T>(_ a: T) async throws -> T where T: P {
        let s = "STRING \(CODE("STRING")) STRING" + #"STRING \(STRING) " \#(CODE)"# /* /* */ COMMENT */
        list.map { in_def_make($0) }
        let def_done = { in_def_done() }
    }
}
extension Model {
    let x = in_Model
    func def_more() { in_def_more() }
}
