fn def_first() {
    let a = "STRING;
    in_def_first(CODE);
}

fn def_second() {
    in_def_second("STRING", CODE);
}
