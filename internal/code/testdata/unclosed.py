def def_first(a:
    text = f"STRING {
    in_def_first(CODE

def def_second():
    """STRING
    return in_def_second(CODE)
