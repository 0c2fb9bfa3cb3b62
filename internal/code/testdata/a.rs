/* COMMENT /* COMMENT */ COMMENT */
#[derive(Debug)]
pub struct def_Span<'a> { in_def_Span: &'a str }
struct def_Unit;
type def_Result<T> = std::result::Result<T, E>;
impl<'a, T> fmt::Display for Span<'a> where T: X {
    const A: u8 = in_Span;
    fn def_fmt<F: Fn(u8) -> u8>(&'a self, f: F) -> impl Iterator<Item = u8> {
        let (c, s) = ('"', r#"STRING " STRING\"#); CODE;
        let long = "STRING
            STRING"; let b = b'\''; CODE;
        let def_add = |a, b| { in_def_add };
        items.map(|x| { in_def_fmt });
        'outer: loop { in_def_fmt; break 'outer; }
    }
}
macro_rules! def_square { ($x:expr) => { in_def_square }; }
trait def_Named { fn def_name(&self) -> String; }
